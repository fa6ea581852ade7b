using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;

namespace Reprise.Game.Cutscenes;

/// <summary>Plays one cutscene at a time.</summary>
public sealed class CutscenePlayer
{
    private const int MaxStepsInOneTick = 100_000;

    private readonly Cell<Position> position;

    internal CutscenePlayer(FlatState state) => position = state.Cell<Position>("Cutscene");

    /// <summary>The game's cutscenes.</summary>
    public Registry<Cutscene> All { get; } = new("cutscene");

    /// <summary>Whether one is playing.</summary>
    public bool IsPlaying => !Now.Cutscene.IsNone;

    internal Seconds StepTime => Now.StepTime;

    private ref Position Now => ref position.Value;

    /// <summary>Starts a cutscene, in place of any other.</summary>
    public void Play(Cutscene cutscene) => Now = new() { Cutscene = cutscene.Id };

    /// <summary>Ends the cutscene where it is.</summary>
    public void Stop() => Now = default;

    internal void Update()
    {
        Now.StepTime += Now.HasBegun ? Seconds.Tick : default;
        for (var count = 0; IsPlaying; count++)
        {
            var steps = All[Now.Cutscene].Steps;
            if (count == MaxStepsInOneTick)
            {
                throw new SimulationException($"The cutscene \"{Now.Cutscene}\" took {MaxStepsInOneTick} steps without waiting.");
            }

            if (Now.Step >= steps.Count)
            {
                Stop();
            }
            else if (!Now.HasBegun)
            {
                // The step may stop this cutscene or start another, so the position is read afresh afterwards.
                Now.HasBegun = true;
                steps[Now.Step].Begin?.Invoke();
            }
            else if (steps[Now.Step].IsDone?.Invoke() ?? true)
            {
                Now = new() { Cutscene = Now.Cutscene, Step = steps[Now.Step].Jump?.Invoke() ?? Now.Step + 1 };
            }
            else
            {
                return;
            }
        }
    }

    private struct Position
    {
        [Outcome]
        public Symbol Cutscene;
        public Seconds StepTime;
        public int Step;
        public bool HasBegun;
    }
}
