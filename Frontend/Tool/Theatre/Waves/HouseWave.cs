using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>What the theatre's waves share.</summary>
internal abstract class HouseWave : Wave
{
    private readonly Callback fade;

    protected HouseWave(Rpg game, string name)
        : base(game, name)
    {
        Duration = 6;
        fade = Define(Fade);
    }

    /// <summary>The arena's top left corner on the screen.</summary>
    protected Vec2 Corner => Dodging.Arena.Position - (Room / 2);

    protected Vec2 Room => Dodging.Arena.Size;

    protected Fixed Floor => Corner.Y + Room.Y;

    /// <summary>What the player should be told just now, if anything.</summary>
    public virtual string? Hint(StageObject self) => null;

    /// <summary>Makes a bullet of some letters. Its hitbox is a little smaller than they are.</summary>
    protected static StageObject Spell(StageObject bullet, ReadOnlySpan<char> letters)
    {
        var text = bullet.AddText("");
        (text.InheritsColor, bullet.Size) = (true, text.Label.Show(letters).Extent);
        bullet.Collider = Collider.Box(new(2, 5), bullet.Size - new Vec2(4, 10));
        return bullet;
    }

    /// <summary>Two waves share the arena while both the Usher and Limelight stand, so each then takes longer between volleys.</summary>
    protected Seconds Paced(Seconds interval) => interval * (Game.Battle.Enemies.Count > 1 ? 1.6 : 1);

    /// <summary>Throws a new bullet out of another, on behalf of the same enemy.</summary>
    protected StageObject Splinter(StageObject bullet, Symbol sprite, Physics flight)
    {
        var splinter = Shoot(bullet, sprite, bullet.Position);
        (splinter.Physics, splinter.Bullet.Attacker) = (flight, bullet.Bullet.Attacker);
        return splinter;
    }

    /// <summary>Has a bullet fade away after a time. It is harmless once it begins to.</summary>
    protected void Expire(StageObject bullet, Seconds time) => bullet.Timer.After(time, fade);

    private static void Fade(Call call)
    {
        var bullet = call.Subject;
        bullet.IsCollidable = false;
        bullet.FadeOutAndRemove(0.2);
    }
}
