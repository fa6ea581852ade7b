using Reprise.Core;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Viewing;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Game.Dialogue;
using Reprise.Game.Flow;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Story;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Rpgs;

/// <summary>An <see cref="Rpg"/> as the host sees it.</summary>
internal sealed class RpgAdapter(Rpg game) : GameAdapter(game)
{
    // The pause menu would hide the scene in a save's thumbnail.
    private readonly DrawList beforePause = new();
    private (object? Map, bool IsChoosing, Screen Screen) situation;
    private (bool InBattle, int Health, bool IsChoosing) marked;
    private bool isAtMilestone;
    private Buttons retry;

    public override Picture Picture => game.DrawList;

    public override Assets Assets => game.Assets;

    public override Picture Thumbnail => Phase == GamePhase.Paused && !beforePause.Quads.IsEmpty ? beforePause : Picture;

    public override GamePhase Phase => game.Flow.Screen switch
    {
        Screen.Title => GamePhase.Title,
        Screen.Playing => GamePhase.Playing,
        Screen.Paused => GamePhase.Paused,
        _ => GamePhase.Other,
    };

    public override bool CanAutosave => !game.Battle.IsActive && game.Flow.Fader.Alpha < 1;

    public override bool IsAtMilestone => isAtMilestone;

    public override IReadOnlyList<ContentId> Submods => game.Submods.Identities;

    public override int MusicChannels => game is IMultitrack multitrack ? 1 + multitrack.Channels.Count : 1;

    public override int TimeDirection => game.Rollback.Rewind switch
    {
        { IsMoving: true } => -1,
        { IsReversing: true } => 0,
        _ => 1,
    };

    public override int Speed =>
        game.Battle.IsActive && Phase == GamePhase.Playing ? game.Rollback.Assists.Speed : Assists.FullSpeed;

    public override bool HoldsBack => game.Rollback.Rewind.TakesBack;

    private bool IsChoosing => game.Dialogue.Phase == DialoguePhase.Choosing;

    public override MusicState MusicOn(int channel) =>
        MusicState.Of(channel == 0 ? game.Music : ((IMultitrack)game).Channels[channel - 1]);

    public override Color ColorOf(int seat) => game.ColorOf(seat);

    public override string RoleOf(int seat)
    {
        var heroes = Enumerable.Range(0, game.Party.Count).Where(member => member % game.Players == seat);
        return string.Join(", ", heroes.Select(member => game.Party.HeroAt(member).Title));
    }

    public override bool CanRewind(bool isForward) => isForward ? game.Rollback.CanGoForward : game.Rollback.CanGoBack;

    public override StartConditions WithoutTitle(StartConditions conditions) => conditions.With(Rpg.BeginOption, "now");

    public override void ShowPlayers(Func<int, string> nameOf, int? viewer)
    {
        string Label(int seat) => nameOf(seat) is not "" and var name ? Markup.Escape(name) : $"P{seat + 1}";
        game.PlayerNames = [.. Enumerable.Range(0, Inputs.MaxPlayers).Select(Label)];
        game.Viewer = viewer;
    }

    public override void Apply(Settings settings, string hints)
    {
        game.ReducesFlashing = settings.ReduceFlashing;
        game.UsesLargeText = settings.LargeText;
        game.UsesHighContrast = settings.HighContrast;
        game.Flow.ControlHints = hints;
    }

    public override void Localize(Language? language, KeyNames keys)
    {
        game.Language = language;
        game.KeyNames = keys;
    }

    /// <summary>Has the next tick press <see cref="AssistButtons.RetryWave"/> or its kin.</summary>
    public void Retry(Buttons chord) => retry = chord;

    // These share their buttons, so each has a tick to itself.
    public override Buttons ButtonsFor(Settings settings)
    {
        var chord = retry == Buttons.None ? ChordFor(settings) : retry;
        retry = Buttons.None;
        return settings.TextSpeed switch
        {
            _ when chord != Buttons.None => chord,
            _ when settings.TextSpeed == game.Seats.TextSpeed => Buttons.None,
            TextSpeed.Slow => Buttons.SlowText,
            TextSpeed.Fast => Buttons.FastText,
            TextSpeed.Instant => Buttons.InstantText,
            _ => Buttons.NormalText,
        };
    }

    public override void BeforeTick(Inputs inputs)
    {
        if (Phase != GamePhase.Playing)
        {
            return;
        }

        beforePause.Clear();
        if ((inputs.Player1 | inputs.Player2 | inputs.Player3 | inputs.Player4).HasFlag(Buttons.Pause))
        {
            foreach (ref readonly var quad in game.DrawList.Quads)
            {
                beforePause.Add(quad);
            }
        }
    }

    public override void AfterTick()
    {
        var before = situation;
        situation = (game.World.Map, IsChoosing, game.Flow.Screen);
        isAtMilestone = situation != before;
    }

    public override void AfterLoad() => beforePause.Clear();

    public override MarkKind? NextMark()
    {
        var before = marked;
        var health = Enumerable.Range(0, game.Party.Count).Sum(index => game.Party[index].Health);
        marked = (game.Battle.IsActive, health, IsChoosing);
        return marked switch
        {
            { InBattle: true } when !before.InBattle => MarkKind.Battle,
            { InBattle: true } when health < before.Health => MarkKind.Hit,
            { IsChoosing: true } when !before.IsChoosing => MarkKind.Choice,
            _ => null,
        };
    }

    public override void DrawColliders(Canvas canvas) => game.Stage.DrawColliders(canvas, Palette.Green);

    private Buttons ChordFor(Settings settings)
    {
        var assists = game.Rollback.Assists;
        if (!assists.AreOffered)
        {
            return Buttons.None;
        }

        if (settings.NoDamage != assists.TakesNoDamage)
        {
            return settings.NoDamage ? AssistButtons.NoDamageOn : AssistButtons.NoDamageOff;
        }

        if (settings.FreeRewind != assists.RewindsFreely)
        {
            return settings.FreeRewind ? AssistButtons.FreeRewindOn : AssistButtons.FreeRewindOff;
        }

        return settings.Speed switch
        {
            _ when settings.Speed == assists.Speed => Buttons.None,
            75 => AssistButtons.Speed75,
            50 => AssistButtons.Speed50,
            25 => AssistButtons.Speed25,
            _ => AssistButtons.Speed100,
        };
    }
}
