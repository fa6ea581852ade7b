using System.Diagnostics.CodeAnalysis;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Screens;
using Reprise.Game.Story;
using Reprise.Replays;

namespace Reprise.Frontend.Playing;

/// <summary>A game on this machine alone: it records each tick, runs it, and carries out its cues.</summary>
internal sealed class LocalSession : IGameSession
{
    private const int RewindSpeed = 2;

    private readonly string firstReplayPath;
    private readonly Speakers? speakers;
    private readonly Interruption interruption = new();
    private readonly Rumble rumble = new();
    private readonly List<Cue> requests = [];
    private readonly FixedStep clock;
    private InputSampler sampler;
    private Timeline timeline;
    private Recording recording;
    private string replayPath;
    private SaveFile? lastLoaded;
    private int loads;
    private bool hasQuit;
    private bool hasRewound;

    // Of a tick, in percent, in a game that is slowed.
    private int progress;

    // A game with a frontend of its own is rewound here, and not inside its ticks.
    private int? framesRewound;
    private bool isAtFirstFrame;

    /// <summary>Takes up a game that was started or loaded. Without speakers it is silent.</summary>
    public LocalSession(GameAdapter game, string replayPath, Speakers? speakers)
    {
        Game = game;
        this.replayPath = replayPath;
        this.speakers = speakers;
        firstReplayPath = replayPath;
        clock = new(game.Simulation.TickRate);
        BeginReplay();
        CarryOutCues();
    }

    public GameAdapter Game { get; private set; }

    public Picture Picture => Game.Picture;

    public bool HasEnded => hasQuit || interruption.IsRequested;

    public bool IsOnline => false;

    public bool IsUnderWay => true;

    public bool IsFirstPlayer => true;

    public IReadOnlyList<Cue> Requests => requests;

    private double SpeedFactor => (double)Game.Speed / Assists.FullSpeed;

    /// <exception cref="TickException">The game raised an error. The replay ends on the tick that did.</exception>
    public void Tick(Inputs inputs)
    {
        requests.Clear();
        rumble.Tick();
        if (Game.Frontend is null && Pace(inputs) is { } due)
        {
            Game.BeforeTick(due);
            Step(due);
            Game.AfterTick();
            CarryOutCues();
        }
    }

    /// <exception cref="TickException">The game raised an error. The replay ends on the tick that did.</exception>
    public void Advance(TimeSpan elapsed, ActionReader? actions)
    {
        requests.Clear();
        if (actions is null)
        {
            framesRewound = null;
            sampler.Discard();
            return;
        }

        sampler.Add(Game.Sample(actions, [.. Enumerable.Range(0, Game.Simulation.Players)]));
        if (Game.WantsRewind)
        {
            Rewind(clock.Advance(elapsed) * RewindSpeed);
            return;
        }

        framesRewound = null;
        if (hasRewound)
        {
            hasRewound = false;
            replayPath = NextReplayPath();
            recording = new(replayPath, Game.Simulation);
            recording.NoteAssist("free-rewind");
        }

        if (Game.Speed != Assists.FullSpeed)
        {
            recording.NoteAssist($"speed {Game.Speed}");
        }

        for (var due = clock.Advance(elapsed * SpeedFactor); due > 0 && !hasQuit; due--)
        {
            Step(sampler.Next());
            CarryOutCues();
        }

        Game.Interpolate(timeline.CopyPreviousFrameTo, clock.Fraction);
    }

    public void TickWhileCovered()
    {
    }

    public void Draw(Overlay overlay)
    {
        if (framesRewound is { } frames)
        {
            var sixtieths = frames * Simulation.TicksPerSecond / Game.Simulation.TickRate;
            RewindLook.DrawHeld(overlay.Canvas, sixtieths, isMoving: !isAtFirstFrame, overlay.Small);
            if (isAtFirstFrame)
            {
                RewindLook.DrawLimit(overlay.Canvas, overlay.Small);
            }
        }
    }

    /// <summary>
    /// Plays all the inputs so far, in silence, on a game that has just been started, and goes on with that.
    /// </summary>
    /// <exception cref="TickException">It raised an error on the way.</exception>
    public void Replace(GameAdapter game)
    {
        var inputs = timeline.Log.InputFrames.ToArray();

        // Whoever edits a script wants to see it at once, and not after the saved scene has run its course.
        if (lastLoaded?.Origin.HasContentOf(game.Simulation) == false)
        {
            lastLoaded.Restart(game.Simulation);
        }
        else
        {
            lastLoaded?.Resume(game.Simulation);
        }

        recording.Dispose();
        Game = game;
        BeginReplay();
        Array.ForEach(inputs, Step);
    }

    /// <summary>
    /// Goes on from a save. Frames never go back inside a replay, so this ends one and begins the next.
    /// </summary>
    /// <exception cref="InputException">The save can't be used, and the game goes on as it was.</exception>
    /// <exception cref="SimulationException">The same, for an error in a script.</exception>
    public LoadReport Load(SaveFile save, IReadOnlyList<KeyValuePair<string, string>> kept)
    {
        recording.Finish();
        recording.Dispose();
        try
        {
            var report = save.Resume(Game.Simulation, kept);
            Game.AfterLoad();
            speakers?.StopMusic();
            return report;
        }
        finally
        {
            lastLoaded = SaveFile.Capture(Game.Simulation);
            replayPath = NextReplayPath();
            BeginReplay();
            CarryOutCues();
        }
    }

    /// <summary>The bytes of the replay as it stands, or none if it isn't being written.</summary>
    public byte[] ReplaySoFar() => recording.Copy();

    public void Quit() => hasQuit = true;

    /// <summary>Marks the replay as whole.</summary>
    public void Finish() => recording.Finish();

    public void Dispose()
    {
        recording.Dispose();
        rumble.Dispose();
        interruption.Dispose();
    }

    /// <summary>The inputs of a tick if one is due, with the taps that a slowed game would otherwise miss.</summary>
    private Inputs? Pace(Inputs inputs)
    {
        if (Game.Speed == Assists.FullSpeed && progress == 0)
        {
            return inputs;
        }

        sampler.Add(inputs);
        progress += Game.Speed;

        // Two settings would merge into a third, so none is kept waiting.
        if (progress < Assists.FullSpeed && (inputs.Player1 & AssistButtons.All) == Buttons.None)
        {
            return null;
        }

        progress = Game.Speed == Assists.FullSpeed ? 0 : Math.Max(0, progress - Assists.FullSpeed);
        return sampler.Next().ToInputs();
    }

    /// <summary>
    /// Goes back with the music. As with a load, the replay ends here, and the next begins where play goes on.
    /// </summary>
    private void Rewind(int frames)
    {
        sampler.Discard();
        var target = Math.Max(timeline.Frame - frames, timeline.Log.FirstFrame);
        var isNewPress = framesRewound is null;
        framesRewound = (framesRewound ?? 0) + timeline.Frame - target;
        isAtFirstFrame = target == timeline.Log.FirstFrame;
        SeekBack(target);

        var sound = new Cue(CueKind.Sound, isAtFirstFrame ? RewindSounds.Refused : RewindSounds.Back);
        speakers?.Speed = isAtFirstFrame ? 0 : -RewindSpeed;
        speakers?.Follow(isNewPress ? [new(0, 0, sound)] : [], Game);
    }

    private void SeekBack(int target)
    {
        if (target == timeline.Frame)
        {
            return;
        }

        if (!hasRewound)
        {
            hasRewound = true;
            recording.Finish();
            recording.Dispose();
        }

        timeline.Seek(target);
    }

    private string NextReplayPath()
    {
        var folder = Path.GetDirectoryName(firstReplayPath);
        if (folder is "/dev")
        {
            return firstReplayPath;
        }

        var name = Path.GetFileNameWithoutExtension(firstReplayPath);
        return Path.Join(folder, $"{name}_load-{++loads}{Path.GetExtension(firstReplayPath)}");
    }

    [MemberNotNull(nameof(timeline), nameof(recording), nameof(sampler))]
    private void BeginReplay()
    {
        sampler = new(Game.Simulation);
        timeline = new(Game.Simulation, Game.TimelineOptions);
        hasRewound = false;
        recording = new(replayPath, Game.Simulation);
    }

    private void Step(InputFrame inputs)
    {
        recording.Record(inputs);
        try
        {
            timeline.Advance(inputs);
        }
        catch (Exception error)
        {
            throw new TickException(Game.Simulation.Frame, error);
        }
    }

    private void CarryOutCues()
    {
        speakers?.Speed = SpeedFactor;
        Game.PlayCues(timeline.Cues, speakers);
        foreach (var happened in timeline.Cues)
        {
            if (!happened.IsCancelled)
            {
                CarryOut(happened.Cue);
            }
        }
    }

    private void CarryOut(Cue cue)
    {
        switch (cue.Kind)
        {
            case CueKind.Rumble:
                rumble.Start((float)(double)cue.Volume);
                break;
            case CueKind.Log:
                Console.WriteLine(cue.Name);
                break;
            case CueKind.Warning:
                Terminal.Warn(cue.Name);
                break;
            case CueKind.Quit:
                Quit();
                break;
            case CueKind.Screen or CueKind.Save or CueKind.Host or CueKind.Join or CueKind.Watch:
                requests.Add(cue);
                break;
        }
    }
}
