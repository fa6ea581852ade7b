using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Playing;
using Reprise.Replays;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise join</c> and <c>reprise spectate</c>.</summary>
internal sealed class GuestCommand : NetCommand
{
    private readonly Argument<string> host = new("HOST:PORT") { Description = $"An invitation, or the host's name or address. The port is {Address.DefaultPort} unless given." };
    private readonly Option<int?> seat;
    private readonly bool plays;

    private GuestCommand(Product product, string name, string description, bool plays)
        : base(product, name, description, isHost: false)
    {
        this.plays = plays;
        seat = OptionOf.Number("--seat", 2, product.MaxPlayers, "Be player N if that seat is free. The default is the first free one.");
        Add(host);
        if (plays)
        {
            Add(seat);
        }
    }

    public static GuestCommand Join(Product product) => new(product, "join", "Join an online game, before its start or in the middle.", plays: true);

    public static GuestCommand Spectate(Product product) => new(product, "spectate", "Watch an online game.", plays: false);

    protected override OpenedSession Open(ParseResult call, GameAdapter adapter, NetOptions options, InputText? script) =>
        new Destination(call.GetValue(host)!).Call(adapter.Simulation, options with { Seat = plays ? call.GetValue(seat) - 1 : null }, plays);
}
