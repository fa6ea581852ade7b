using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Mods.Celeste;

/// <summary>What a Lua cutscene needs that a C# game and a Kristal mod each keep in their own way.</summary>
internal class SceneHost(Rpg game)
{
    public Rpg Game { get; } = game;

    public virtual string Room => Game.World.Map?.Name ?? "";

    public virtual string PlayersActor => Game.World.Player.Character.Actor.Name;

    public virtual bool HasActor(string name) => Game.World.Actors.Find(name) is not null;

    public virtual int GetFlag(string name) => Game.Flags[name];

    public virtual void SetFlag(string name, int value, bool isTruth) => Game.Flags[name] = value;

    /// <summary>Whether something on the map has a name, a kind or an actor that is called so.</summary>
    public virtual bool IsCalled(StageObject self, string name) => self.Behaviour is MapEvent kind && new[]
    {
        kind.DataOf(self)?.Name, kind.DataOf(self)?.Kind, kind.GetType().Name, kind is CharacterEvent ? self.Character.Actor.Name : null,
    }.Contains(name, StringComparer.OrdinalIgnoreCase);

    public virtual StageObject Spawn(string actor, Vec2 position) => Game.World.Spawn(Game.World.Actors[actor], position);

    public virtual void Pose(StageObject self, string? series) => self.Character.Pose(series);

    public virtual void GoTo(string map, string marker) => Game.World.GoTo(map, marker);

    public virtual void PlaySound(string name)
    {
        if (Game.Assets.Sounds.Find(name) is null)
        {
            Game.Emit(new(CueKind.Warning, $"there is no sound called \"{name}\""));
            return;
        }

        Game.PlaySound(name);
    }

    public virtual void Say(Line line)
    {
        var speaker = Game.Speakers.FirstOrDefault(each => each.Name.Equals(line.Speaker, StringComparison.OrdinalIgnoreCase));
        if (speaker is null && line.Speaker is not null)
        {
            Game.Emit(new(CueKind.Warning, $"{Dialog.Path}: there is no speaker called \"{line.Speaker}\""));
        }

        Game.Dialogue.Say(line.Markup, speaker, speaker is null ? null : line.Face);
    }
}
