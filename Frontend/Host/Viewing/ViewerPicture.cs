using Reprise.Core.Numerics;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Screens;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Replays;

namespace Reprise.Frontend.Viewing;

/// <summary>Draws the viewer's bar and overlays.</summary>
internal sealed class ViewerPicture(IndexedReplay replay)
{
    private const int Left = 8;
    private const int BarWidth = DrawList.Width - (2 * Left);
    private const int BarTop = 462;
    private const int Row = 18;
    private const string BranchHint = "[color:yellow]Esc[color] ends the branch and writes it";

    private static readonly Color[] MarkColors = [Palette.Gold, Palette.Red, Palette.Blue, Color.Hex(0xFF00FF)];

    private static readonly string Keys = string.Join("  ", "Space pause,Arrows move,R everse,N ext,P revious,I nputs,C olliders,M achines,S tate,T ake over"
        .Split(',').Select(hint => hint.Split(' ', 2)).Select(hint => $"[color:yellow]{hint[0]}[color]{(hint[0].Length > 1 ? " " : "")}{hint[1]}"));

    private readonly Overlay overlay = new(replay.Adapter);

    public Overlay Overlay => overlay;

    private Canvas Canvas => overlay.Canvas;

    private TextStyle Fine => overlay.Main with { Scale = 1 };

    /// <summary>Draws it all. A player who has taken over needs little on the screen.</summary>
    public void Draw(string status, bool isBranching, HashSet<char> overlays, Inspector inspector)
    {
        var game = replay.Game;
        overlay.Clear();
        (replay.Adapter as IShowsPhysics)?.ShowsPhysics = overlays.Contains('c');
        if (overlays.Contains('c'))
        {
            replay.Adapter.DrawColliders(Canvas);
        }

        Panel(new(430, 24), 204, overlays.Contains('m') ? game.Machines.Select(machine => $"{machine.Name}  [color:yellow]{machine.StateName}") : []);
        Panel(new(44, 24), game.InputSchema.IsButtons ? 190 : 380, overlays.Contains('i') ? HeldByEach() : []);
        if (inspector.IsOpen)
        {
            var (shown, count) = inspector.Page();
            Panel(new(Left, 24), BarWidth, shown.Select(field => $"{Cut(field.Path, 64)}  [color:yellow]{Cut(field.Value, 36)}")
                .Prepend($"Type to filter, Esc closes: [color:yellow]{Cut(inspector.Filter, 50)}_[color:gray]   Fields: {count}"));
        }
        else if (replay.Error is { } error && game.Frame == replay.Last)
        {
            Panel(new(Left, 130), BarWidth, error.Split('\n').Take(9).Select((line, index) => (index == 0 ? "[color:red]" : "") + Cut(line, 110)));
        }

        Canvas.Fill(default, new(DrawList.Width, Row), Palette.Ink.Faded(0.85));
        Canvas.Text(isBranching ? BranchHint : Keys, new(Left, 2), Fine);
        DrawBar(status);
    }

    private static string Cut(string text, int length) => Markup.Escape((text.Length > length ? "..." + text[^length..] : text).ReplaceLineEndings(" "));

    private IEnumerable<string> HeldByEach()
    {
        var game = replay.Game;
        var log = replay.Timeline.Log;
        if (game.InputSchema.IsButtons || game.Frame == log.FirstFrame)
        {
            return Enumerable.Range(0, game.Players).Select(player => $"P{player + 1}  [color:yellow]{game.Held(player)}");
        }

        // The last line of input text for one tick is "1,FIRST|SECOND", with a seat's fields by name.
        var text = InputText.Format(game.InputSchema, new() { Players = game.Players }, [log.At(game.Frame - 1)]);
        var seats = text.TrimEnd().Split('\n')[^1][1..].Split('|');
        return Enumerable.Range(0, game.Players)
            .Select(player => $"P{player + 1}  [color:yellow]{Cut(seats.ElementAtOrDefault(player)?.Trim(',') ?? "", 58)}");
    }

    private void Panel(Vec2 at, int width, IEnumerable<string> lines)
    {
        foreach (var (index, line) in lines.Index())
        {
            Canvas.Fill(at + new Vec2(0, index * Row), new(width, Row), Palette.Ink.Faded(0.92));
            Canvas.Text(line, at + new Vec2(6, (index * Row) + 2), Fine);
        }
    }

    private void DrawBar(string status)
    {
        int X(int frame) => Left + (int)((long)(frame - replay.First) * BarWidth / Math.Max(1, replay.Last - replay.First));
        var frame = replay.Game.Frame;
        Canvas.Fill(new(0, BarTop - 20), new(DrawList.Width, 38), Palette.Ink.Faded(0.85));
        Canvas.Text($"Frame {frame} of {replay.Last}   {TimeSpan.FromSeconds(frame / replay.Game.TickRate):g}   {status}", new(Left, BarTop - 17), Fine);
        MarkKind[] kinds = replay.Adapter.Frontend is null ? Enum.GetValues<MarkKind>() : [MarkKind.Error];
        var legend = kinds.Select(kind => $"[color:{MarkColors[(int)kind].ToString()[..7]}]{kind}");
        Canvas.Text(string.Join("  ", legend), new(Left + BarWidth, BarTop - 17), Fine with { Align = 1 });
        Canvas.Fill(new(Left, BarTop + 4), new(BarWidth, 6), Palette.Plum);
        Canvas.Fill(new(Left, BarTop + 4), new(X(frame) - Left, 6), Palette.Grey);
        foreach (var (x, kind) in replay.Marks.Select(mark => (X(mark.Frame), mark.Kind)).Distinct())
        {
            Canvas.Fill(new(x - 1, BarTop + 1), new(2, 12), MarkColors[(int)kind]);
        }

        Canvas.Fill(new(X(frame) - 2, BarTop - 1), new(4, 16), Palette.Cream);
    }
}
