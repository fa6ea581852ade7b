using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Platform;
using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Replays;

namespace Reprise.Frontend.Playing;

/// <summary>A game in play: it records each tick, runs it, and carries out its cues.</summary>
internal sealed class Session : IPlayable, IDisposable
{
    private readonly Rpg game;
    private readonly Timeline timeline;
    private readonly Recording recording;
    private readonly Speakers? speakers;
    private readonly Interruption interruption = new();
    private readonly Rumble rumble = new();
    private bool hasQuit;

    /// <summary>Takes up a game that was started or loaded. Without speakers it is silent.</summary>
    public Session(Rpg game, string replayPath, Speakers? speakers)
    {
        (this.game, this.speakers) = (game, speakers);
        timeline = new(game);
        recording = new(replayPath, game);
        CarryOutCues();
    }

    public DrawList Picture => game.DrawList;

    public bool HasEnded => hasQuit || interruption.IsRequested;

    /// <summary>The online game that the latest tick asked for: to host, join or watch one.</summary>
    public CueKind? Request { get; private set; }

    /// <exception cref="TickException">The game raised an error. The replay ends on the tick that did.</exception>
    public void Tick(Inputs inputs)
    {
        recording.Record(inputs);
        try
        {
            timeline.Advance(inputs);
        }
        catch (Exception error)
        {
            throw new TickException(game.Frame, error);
        }

        rumble.Tick();
        CarryOutCues();
    }

    /// <summary>Marks the replay as whole.</summary>
    public void Finish() => recording.Finish();

    public void Dispose() => Array.ForEach<IDisposable>([recording, rumble, interruption], part => part.Dispose());

    private void CarryOutCues()
    {
        Request = null;
        speakers?.Follow(timeline.Cues);
        foreach (var happened in timeline.Cues)
        {
            switch (happened.Cue.Kind)
            {
                case CueKind.Rumble when !happened.IsCancelled:
                    rumble.Start((float)(double)happened.Cue.Volume);
                    break;
                case CueKind.Log when !happened.IsCancelled:
                    Console.WriteLine(happened.Cue.Name);
                    break;
                case CueKind.Warning when !happened.IsCancelled:
                    Terminal.Warn(happened.Cue.Name);
                    break;
                case CueKind.Quit when !happened.IsCancelled:
                    hasQuit = true;
                    break;
                case CueKind.Host or CueKind.Join or CueKind.Watch when !happened.IsCancelled:
                    Request = happened.Cue.Kind;
                    break;
            }
        }
    }
}
