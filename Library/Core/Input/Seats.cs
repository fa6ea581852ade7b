using System.Runtime.CompilerServices;
using System.Text;
using Reprise.Core.State;

namespace Reprise.Core.Input;

/// <summary>
/// Who is playing, as part of the state. Everybody joins on the first tick, and online a player may join or leave
/// on any later one. Replays hold both.
/// </summary>
public sealed class Seats
{
    /// <summary>The most that a player's start data may take, in UTF-8.</summary>
    public const int MaxStartDataBytes = 256;

    private const int MaxLetters = InputFrame.MaxPlayers * MaxStartDataBytes;

    private readonly Cell<Occupancy> occupancy;

    internal Seats(FlatState state)
    {
        occupancy = state.Add(new Cell<Occupancy>("Clock.Seats") { IsBookkeeping = true });
        Letters = state.Add(new StateList<Letter>("Clock.StartData", MaxLetters) { IsBookkeeping = true });
    }

    /// <summary>How many seats are taken.</summary>
    public int Count => int.PopCount(occupancy.Value.Taken);

    /// <summary>
    /// The start data of every seat. Story rollback leaves it alone, since a player brings it only once.
    /// </summary>
    internal StateList<Letter> Letters { get; }

    /// <summary>Whether a seat has a player during this tick. Seats count from 0.</summary>
    public bool IsTaken(int seat) => Has(occupancy.Value.Taken, seat);

    /// <summary>Whether a seat has a player now, and had none during the tick before.</summary>
    public bool HasJoined(int seat) => IsTaken(seat) && !Has(occupancy.Value.TakenBefore, seat);

    /// <summary>Whether a seat had a player during the tick before, and has none now.</summary>
    public bool HasLeft(int seat) => !IsTaken(seat) && Has(occupancy.Value.TakenBefore, seat);

    /// <summary>
    /// What a seat's player brought, such as a name or a loadout, or else nothing. It may be any text at all.
    /// </summary>
    public string StartData(int seat)
    {
        var text = new StringBuilder();
        foreach (var letter in Letters)
        {
            if (letter.Seat == seat)
            {
                text.Append(letter.Value);
            }
        }

        return text.ToString();
    }

    /// <summary>The text as it will come back from a file or a packet.</summary>
    /// <exception cref="InputException">It is too long.</exception>
    internal static string CheckStartData(string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        if (bytes.Length > MaxStartDataBytes)
        {
            throw new InputException(
                $"A player's start data takes {bytes.Length} bytes, and the limit is {MaxStartDataBytes}.");
        }

        return Encoding.UTF8.GetString(bytes);
    }

    internal void Start(StartConditions conditions)
    {
        for (var seat = 0; seat < conditions.Players; seat++)
        {
            SetStartData(seat, CheckStartData(conditions.StartData(seat)));
        }
    }

    internal void Update(in InputFrame inputs, int players)
    {
        for (var seat = 0; seat < players; seat++)
        {
            // The data outlasts its player by one tick, so that a game can say who left.
            if (HasLeft(seat))
            {
                SetStartData(seat, "");
            }

            if (inputs.IsTaken(seat) && inputs.StartData(seat) is { } data)
            {
                SetStartData(seat, data);
            }
        }

        ref var now = ref occupancy.Value;
        now.TakenBefore = now.Taken;
        now.Taken = (ushort)(~inputs.EmptySeats & ((1 << players) - 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Has(int seats, int seat) => (uint)seat < InputFrame.MaxPlayers && (seats & (1 << seat)) != 0;

    private void SetStartData(int seat, string text)
    {
        for (var i = Letters.Count - 1; i >= 0; i--)
        {
            if (Letters[i].Seat == seat)
            {
                Letters.RemoveAt(i);
            }
        }

        foreach (var letter in text)
        {
            Letters.Add(new((ushort)seat, letter));
        }
    }

    internal readonly record struct Letter(ushort Seat, char Value);

    private struct Occupancy
    {
        public ushort Taken;
        public ushort TakenBefore;
    }
}
