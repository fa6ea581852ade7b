using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Viewing;
using Reprise.Frontend.Viewing.Gui;
using Reprise.Replays;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise view</c>.</summary>
internal sealed class ViewCommand : ToolCommand
{
    private readonly Argument<string?> other = new("OTHER")
    {
        Description = "A second run, to show beside the first at their first difference.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Product product;
    private readonly WindowOptions windowOptions;
    private readonly Option<string?> against;

    public ViewCommand(Product product)
        : base(product.Content, "view", "Open the replay studio: scrub, inspect, search, compare and edit a run.")
    {
        this.product = product;
        MakeFileOptional("With a folder, or with none, a browser of recordings and reports opens.");
        Add(other);
        OfferAllowChanges();
        against = Added(OptionOf.Text("--against", "DIR", "Show the run beside itself on another version of the mod."));
        windowOptions = new(this, product);
    }

    private GameOptions Games => (GameOptions)Content;

    protected override int Run(ParseResult call, string? name)
    {
        if (name is not null && !Directory.Exists(name))
        {
            return base.Run(call, name);
        }

        if ((call.GetValue(other) ?? call.GetValue(against)) is not null)
        {
            throw new InputException("To compare, view needs a file first.");
        }

        if (GuiLibrary.Problem() is { } problem)
        {
            throw new InputException($"view needs a file here: {problem}.");
        }

        // A mod that can't be read is better said now.
        Content.Games(call);
        var studio = new Studio(OptionsOf(call));
        studio.Browse(name);
        return Show(call, studio, hasPanels: true);
    }

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        if (call.GetValue(other) is not null && call.GetValue(against) is not null)
        {
            throw new InputException("view takes either a second run or --against.");
        }

        var options = OptionsOf(call);
        var source = Source(call, path, newGame);
        var session = new ReplaySession(source, frame, options);
        if (call.GetValue(against) is { } version)
        {
            var theirs = new LoadedRun(source with { NewGame = Games.Adapters(call, version) }, session.Run.Inputs);
            session.Compare(new(session.Run, theirs, version) { SharesInputs = true }, frame is null);
        }
        else if (call.GetValue(other) is { } name)
        {
            var theirs = new LoadedRun(Source(call, name, Content.GamesFor(call, name)));
            session.Compare(new(session.Run, theirs, Path.GetFileName(name)), frame is null);
        }

        var problem = GuiLibrary.Problem();
        if (problem is not null)
        {
            Terminal.Warn($"{problem}. Until then the game is shown alone, and the keys work.");
        }

        return Show(call, new(options), hasPanels: problem is null, session);
    }

    private int Show(ParseResult call, Studio studio, bool hasPanels, ReplaySession? session = null)
    {
        try
        {
            using var window = Display.Open()
                ? windowOptions.OpenStudio(call, session?.Run.Adapter)
                : throw new InputException("view needs a display. render and state don't.");
            if (session is not null)
            {
                studio.Show(session);
            }

            // Its audio must close before the window does.
            using (studio)
            {
                window.Show(studio, hasPanels);
            }
        }
        catch (NoGraphicsException error)
        {
            throw new InputException($"view needs a graphics driver: {error.Message}", error);
        }

        return ExitCode.Done;
    }

    private StudioOptions OptionsOf(ParseResult call)
    {
        var settings = new SettingsFile(windowOptions.DataFolder(call), Terminal.Warn).Now;
        return new(
            windowOptions.DataFolder(call), settings, (path, mod) => Source(call, path, GamesOf(call, path, mod)))
        {
            OpenSpeakers = game => windowOptions.OpenSpeakers(call, game, settings),
            Print = Terminal.Print,
            Language = windowOptions.Language(call),
            HasMods = product.Mods is not null,
        };
    }

    private RunSource Source(ParseResult call, string path, Func<Simulation> newGame)
    {
        var isAgainst = call.GetValue(against) is not null;
        var run = Read(call, path, newGame);
        return new(isAgainst ? run.AllowingChanges() : run, () => Games.Adapt(newGame()))
        {
            Checks = ReplayFile.TryRead(path)?.Checks ?? [],
        };
    }

    /// <summary>
    /// What makes the game for a file from the browser: the mod that was typed, the chosen game, or else an installed
    /// mod.
    /// </summary>
    private Func<Simulation> GamesOf(ParseResult call, string path, string? mod)
    {
        if (mod is not null)
        {
            return Content.Games(call, mod);
        }

        var chosen = Content.GamesFor(call, path);
        var folder = Path.Join(windowOptions.DataFolder(call), "mods");
        if (product.Mods is null || !Directory.Exists(folder) || ReplayFile.TryRead(path) is not { Origin: var origin }
            || origin.IsPlayableBy(chosen()))
        {
            return chosen;
        }

        foreach (var entry in product.Mods.List(folder).Where(entry => !entry.IsBroken))
        {
            try
            {
                var installed = Content.Games(call, entry.Path);
                if (origin.IsPlayableBy(installed()))
                {
                    return installed;
                }
            }
            catch (Exception error) when (error is InputException or SimulationException)
            {
                // Another mod's fault is no reason not to open this file.
            }
        }

        return chosen;
    }
}
