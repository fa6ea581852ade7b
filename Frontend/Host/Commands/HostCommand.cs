using System.CommandLine;
using System.Net;
using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Playing;
using Reprise.Replays;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise host</c>.</summary>
internal sealed class HostCommand : NetCommand
{
    private readonly Option<int?> port = OptionOf.Number("--port", 0, IPEndPoint.MaxPort, $"The UDP port, or 0 for any that is free. The default is {Address.DefaultPort}.");
    private readonly Option<int?> players;
    private readonly Option<int?> startWith;
    private readonly Option<IPAddress?> bind = BindOption();
    private readonly Option<string?> relay = OptionOf.Text("--relay", "SERVER", "Meet guests through turn:USER:PASSWORD@HOST:PORT or stun:HOST:PORT. The default is none.");

    public HostCommand(Product product)
        : base(product, "host", "Host an online game.", isHost: true)
    {
        players = OptionOf.Number("--players", 1, product.MaxPlayers, "How many seats the game has, the host's included. The default is 2.");
        startWith = OptionOf.Number("--start-with", 1, product.MaxPlayers, "Start once N seats are taken, and let the rest join late. The default is all of them.");
        Array.ForEach<Option>([port, players, startWith, bind, relay], Add);
    }

    public static Option<IPAddress?> BindOption() => new("--bind")
    {
        HelpName = "ADDRESS",
        Description = "When hosting, listen on this address of the machine alone. The default is all of them.",
        CustomParser = given =>
        {
            var address = Address.Literal(given.Tokens[0].Value);
            if (address is null)
            {
                given.AddError($"--bind needs an IP address, such as 127.0.0.1, not \"{given.Tokens[0].Value}\".");
            }

            return address;
        },
    };

    protected override OpenedSession Open(ParseResult call, GameAdapter adapter, NetOptions options, InputText? script)
    {
        var game = adapter.Simulation;
        Start.Begin(game, call, call.GetValue(players), usualPlayers: 2, DataOf(call, game));

        // A script counts on the title, as it does under run. People who have met in a lobby expect the game.
        if (!IsHeadless(call) && script is null && Start.LoadPath(call) is null && adapter.Phase == GamePhase.Title)
        {
            game.Start(adapter.WithoutTitle(game.Conditions));
        }

        if (options.LocalPlayers > game.Players)
        {
            throw new InputException($"--local-players is {options.LocalPlayers}, and the game has {game.Players} seats.");
        }

        if (game.Frame > options.LastFrame)
        {
            throw new InputException($"{Start.LoadPath(call)}: is at frame {game.Frame}, which is past --frames {options.LastFrame}");
        }

        var server = RelayChoice.Resolve(call.GetValue(relay), RelayChoice.AuthorsFile);
        return Connection.Host(game, call.GetValue(bind) ?? IPAddress.Any, call.GetValue(port) ?? Address.DefaultPort, server, options with
        {
            StartWith = call.GetValue(startWith) ?? game.Players,
            LastFrame = options.LastFrame ?? (IsHeadless(call) ? game.Frame + script?.Frames : null),
        });
    }
}
