using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Options;
using Reprise.Frontend.Viewing;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Game.Story;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Playing;

/// <summary>Where a game is, as far as the host must know.</summary>
internal enum GamePhase
{
    Title,
    Playing,
    Paused,
    Other,
}

/// <summary>
/// One simulation as the host sees it: its picture, its sounds, and the little else that differs between kinds of game.
/// The defaults suit a game with no title, story or music.
/// </summary>
internal abstract class GameAdapter(Simulation simulation)
{
    private static readonly Color[] Colors =
        [Color.Hex(0xFF7A45), Color.Hex(0x5FD3FF), Color.Hex(0x9BF06A), Color.Hex(0xF08CE8)];

    private readonly List<CueEvent> audible = [];
    private int chosenSpeed = Assists.FullSpeed;

    public Simulation Simulation => simulation;

    /// <summary>
    /// The game's own controls and drawing, if it has them. Such a game runs at its own rate, from each drawn frame.
    /// Any other runs one tick for each of the host's, on the host's buttons.
    /// </summary>
    public virtual GameFrontend? Frontend => null;

    /// <summary>Whether the pause button opens the host's menu.</summary>
    public bool UsesHostMenu => Frontend is { ReadsKeyboard: false };

    /// <summary>The picture of the latest tick.</summary>
    public abstract Picture Picture { get; }

    /// <summary>The sounds that its cues name, and the fonts and sprites of the host's screens.</summary>
    public abstract Assets Assets { get; }

    /// <summary>The picture that stands for this moment in a save.</summary>
    public virtual Picture Thumbnail => Picture;

    public virtual GamePhase Phase => GamePhase.Playing;

    /// <summary>Whether this moment is a good one to come back to.</summary>
    public virtual bool CanAutosave => true;

    /// <summary>Whether the latest tick reached a new place or a choice, which brings an autosave forward.</summary>
    public virtual bool IsAtMilestone => false;

    /// <summary>The submods that peers must agree on.</summary>
    public virtual IReadOnlyList<ContentId> Submods => [];

    /// <summary>Whether the latest <see cref="Sample"/> found the player holding the control that runs time backwards.</summary>
    public virtual bool WantsRewind => false;

    /// <summary>Which way the latest frame moved the game's own time: 1, 0, or -1 in a wave that is being rewound.</summary>
    public virtual int TimeDirection => 1;

    /// <summary>The percent of its speed at which a local game should run now.</summary>
    public virtual int Speed => chosenSpeed;

    /// <summary>Whether Back is held to rewind a wave now, and not pressed to go back in the story.</summary>
    public virtual bool HoldsBack => false;

    /// <summary>How a local game keeps its past.</summary>
    public virtual TimelineOptions? TimelineOptions => null;

    public virtual int MusicChannels => 0;

    public virtual MusicState MusicOn(int channel) => default;

    public virtual Color ColorOf(int seat) => Colors[seat % Colors.Length];

    /// <summary>What the player in a seat plays as, for the lobby.</summary>
    public virtual string RoleOf(int seat) => "";

    /// <summary>Whether Back, or Forward, would do something.</summary>
    public virtual bool CanRewind(bool isForward) => false;

    /// <summary>Changes conditions so that play begins at once, for players who have already been through a title.</summary>
    public virtual StartConditions WithoutTitle(StartConditions conditions) => conditions;

    /// <summary>Tells the game's labels each seat's name, which may be empty, and which seat is looking.</summary>
    public virtual void ShowPlayers(Func<int, string> nameOf, int? viewer)
    {
    }

    /// <summary>Two lines of markup that tell a newcomer what to press.</summary>
    public virtual string Hints(PlayerControls controls) => controls.InUse.Summary();

    /// <summary>Hands the game the settings that change only how it is drawn.</summary>
    public virtual void Apply(Settings settings, string hints)
    {
    }

    /// <summary>Hands the game the language that it is drawn in, and the names of the player's keys.</summary>
    public virtual void Localize(Language? language, KeyNames keys) => simulation.LanguageCode = language?.Code ?? "";

    /// <summary>Takes up the player's choice of speed, for a game whose state doesn't hold it.</summary>
    public void ChooseSpeed(int percent) => chosenSpeed = percent;

    /// <summary>The buttons that carry a setting into the game's ticks, so that replays hold it.</summary>
    public virtual Buttons ButtonsFor(Settings settings) => Buttons.None;

    /// <summary>Reads the inputs of this machine's players, who are in some seats, through the <see cref="Frontend"/>.</summary>
    public virtual InputFrame Sample(ActionReader actions, IReadOnlyList<int> seats) => default;

    /// <summary>Has the next picture drawn part of the way from the previous tick to the latest.</summary>
    public virtual void Interpolate(Action<Simulation> copyPreviousFrame, double tickFraction)
    {
    }

    /// <summary>Hands the cues of a tick that is being played to the game's frontend, and their sounds to the speakers.</summary>
    public void PlayCues(ReadOnlySpan<CueEvent> cues, Speakers? speakers)
    {
        audible.Clear();
        foreach (var happened in cues)
        {
            Frontend?.Deliver(happened, simulation);
            var sound = Frontend is { } own ? own.SoundFor(happened.Cue, simulation) : Sound.Of(happened.Cue);
            if (happened.Cue.Kind == CueKind.StopSound)
            {
                audible.Add(happened);
            }
            else if (sound is not null)
            {
                audible.Add(happened with { Cue = sound.ToCue() });
            }
        }

        speakers?.Follow(CollectionsMarshal.AsSpan(audible), this);
    }

    /// <summary>Runs before each tick of a local game.</summary>
    public virtual void BeforeTick(Inputs inputs)
    {
    }

    /// <summary>Runs after each tick of a local game.</summary>
    public virtual void AfterTick()
    {
    }

    /// <summary>Runs after a save has been loaded into a local game.</summary>
    public virtual void AfterLoad()
    {
    }

    /// <summary>What has happened since the last call that the viewer's timeline should mark.</summary>
    public virtual MarkKind? NextMark() => null;

    /// <summary>Draws the viewer's overlay of colliders.</summary>
    public virtual void DrawColliders(Canvas canvas)
    {
    }
}
