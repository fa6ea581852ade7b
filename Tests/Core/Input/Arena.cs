using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Tests.Core.Input;

internal enum Weapon : byte
{
    None,
    Bow,
    Sling,
}

/// <summary>An input of sixteen bytes, with a field of each kind.</summary>
internal record struct Pad(
    Stick Move, Stick Aim, ScreenPoint Pointer, Buttons Buttons, byte Trigger, bool Fire, Weapon Weapon, sbyte Wheel);

/// <summary>A game with an input of its own, whose state remembers every input, arrival and departure.</summary>
internal class Arena : Simulation<Pad>
{
    public Arena() => Fighters = State.List<Fighter>("Fighters", InputFrame.MaxPlayers);

    public StateList<Fighter> Fighters { get; }

    public int Rate { get; init; } = TicksPerSecond;

    /// <summary>Runs at the end of each tick.</summary>
    public Action<Arena>? Meddle { get; init; }

    public override int TickRate => Rate;

    public override ContentId Content => new(nameof(Arena));

    protected override void OnStart(StartConditions conditions)
    {
        for (var seat = 0; seat < Players; seat++)
        {
            Fighters.Add(default);
        }
    }

    protected override void Tick(ReadOnlySpan<Pad> inputs)
    {
        for (var seat = 0; seat < Players; seat++)
        {
            var pad = inputs[seat];
            ref var fighter = ref Fighters[seat];
            fighter.Position += pad.Move.Value * TickSeconds;
            foreach (var part in (ReadOnlySpan<int>)[pad.Aim.X, pad.Aim.Y, pad.Pointer.X, pad.Pointer.Y, (int)pad.Buttons, pad.Trigger, (int)pad.Weapon, pad.Wheel])
            {
                fighter.Memory = (fighter.Memory * 31) + part;
            }

            fighter.TicksSeated += Seats.IsTaken(seat) ? 1 : 0;
            if (Seats.HasJoined(seat))
            {
                fighter.Name = Symbol.Of(Seats.StartData(seat));
                Emit(new(CueKind.Log, $"{Seats.StartData(seat)} joins seat {seat}"));
            }

            if (Seats.HasLeft(seat))
            {
                Emit(new(CueKind.Log, $"{Seats.StartData(seat)} leaves seat {seat}"));
            }

            if (pad.Fire && !PreviousInput(seat).Fire)
            {
                fighter.Shots++;
                Emit(new Cue(CueKind.Sound, "shot").WithPayload(seat));
            }
        }

        Meddle?.Invoke(this);
    }

    internal struct Fighter
    {
        public Vec2 Position;
        public Symbol Name;
        public int Memory;
        public int Shots;
        public int TicksSeated;
    }
}
