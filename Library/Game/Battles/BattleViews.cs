using System.ComponentModel;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>The data that objects have as parts of a battle. Asking an object of another kind is an error.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class BattleViews
{
    extension(StageObject self)
    {
        /// <summary>A hero's figures.</summary>
        public ref Member Member => ref self.Stage.Game.Party[self.Stage.Game.Party.IndexOf(self)];

        /// <summary>An enemy's figures.</summary>
        public ref EnemyState Enemy => ref self.Stage.Game.Battle.EnemyData[self];

        /// <summary>A wave's settings.</summary>
        public ref WaveState Wave => ref self.Stage.Game.Battle.Dodging.WaveData[self];

        /// <summary>A bullet's settings.</summary>
        public ref BulletState Bullet => ref self.Stage.Game.Battle.Dodging.Bullets[self];

        /// <summary>A soul's settings.</summary>
        public ref SoulState Soul => ref self.Stage.Game.Battle.Dodging.SoulData[self];
    }
}
