using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Game.Story;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>Retries a wave or a turn, and switches the assists, which are settings.</summary>
[Translatable]
internal sealed class PracticePage : HostPage
{
    private const int ValueLeft = 420;
    private const int RowHeight = 34;
    private const int HeaderLineHeight = 22;

    private static readonly string[] Advice =
    [
        "Hold [bind:back] while you dodge, and time runs backwards.",
        "Press [bind:menu] as well to retry the wave.",
        "Replays say which of these were used.",
    ];

    private readonly GameHost host;
    private readonly Assists? assists;
    private readonly List<Row> rows = [];

    public PracticePage(GameHost host)
        : base("Practice", RowHeight)
    {
        this.host = host;
        assists = (host.Session.Game.Simulation as Rpg)?.Rollback.Assists;
        if (assists is not null)
        {
            AddRowsForBattles(assists);
        }

        var speedRemark = assists is null ? "Slows the whole game, and its music." : "Slows battles, and their music.";
        rows.Add(new("Speed", speedRemark, now => $"{now.Speed}%")
        {
            Step = StepSpeed,
            Obstacle = host.Session.IsOnline ? "An online game always runs at full speed." : ObstacleToAll,
        });
        Select(rows.FindIndex(row => row.Obstacle is null));
    }

    protected override int Count => rows.Count;

    protected override int HeaderHeight => (Header.Length * HeaderLineHeight) + 16;

    private string[] Header => assists is null ? Advice[^1..] : Advice;

    private string? ObstacleToAll => true switch
    {
        _ when !host.Session.IsFirstPlayer => "Online, the host chooses these for everyone.",
        _ when assists is { AreOffered: false } => "This game is playing by rules that have no assists.",
        _ => null,
    };

    protected override bool Handle(Buttons pressed)
    {
        var row = rows[Cursor];
        var confirms = pressed.HasFlag(Buttons.Confirm);
        var step = confirms ? -1 : Axis(pressed, Buttons.Left, Buttons.Right);
        if (step == 0 || (row.Step is null && !confirms))
        {
            return false;
        }

        if (row.Obstacle is not null)
        {
            Sound = "deny";
        }
        else if (row.Step is not null)
        {
            host.Options.Settings.Now = row.Step(host.Options.Settings.Now, step);
            Sound = "move";
        }
        else
        {
            ((RpgAdapter)host.Session.Game).Retry(row.Chord);
            host.Screens.Clear();
            IsClosed = true;
        }

        return true;
    }

    protected override (string Remark, string Hints) Footer()
    {
        var row = rows[Cursor];
        var bindings = host.Options.Controls.InUse;
        var action = row.Step is null ? bindings.Line((Verb.Confirm, "CHOOSE")) : Overlay.Hint("← →", "CHANGE");
        return (row.Obstacle ?? row.Remark, $"{action}    {bindings.Line((Verb.Cancel, "DONE"))}");
    }

    protected override void DrawHeader(Overlay overlay, int y)
    {
        var style = overlay.Small with { Color = Palette.Grey, Align = 0.5 };
        foreach (var (line, text) in Header.Index())
        {
            overlay.Label(text, new(Overlay.Middle, y + overlay.Grow(line * HeaderLineHeight)), Right - Left, style);
        }
    }

    protected override void DrawRow(Overlay overlay, int row, int y)
    {
        var style = overlay.Main with { Color = rows[row].Obstacle is null ? ColorOf(row) : Palette.Grey };
        overlay.Label(rows[row].Label, new(Left, y + 2), ValueLeft - Left - 8, style);
        var value = rows[row].Value(host.Options.Settings.Now);
        overlay.Label(value, new(Right, y + 2), Right - ValueLeft, style with { Align = 1 });
    }

    private static string OnOff(bool isOn) => isOn ? "On" : "Off";

    // The speeds are listed from the fastest, and Left is slower.
    private static Settings StepSpeed(Settings now, int step)
    {
        var speeds = Settings.Speeds;
        return now with { Speed = speeds[(Array.IndexOf(speeds, now.Speed) - step + speeds.Length) % speeds.Length] };
    }

    private void AddRowsForBattles(Assists offered)
    {
        rows.Add(new("Retry this wave", "The same wave again, with the health that you had.", _ => "")
        {
            Chord = AssistButtons.RetryWave,
            Obstacle = ObstacleToAll ?? (offered.CanRetryWave ? null : "There is no wave to retry yet."),
        });
        rows.Add(new("Retry this turn", "Back to your commands, to choose others.", _ => "")
        {
            Chord = AssistButtons.RetryTurn,
            Obstacle = ObstacleToAll ?? (offered.CanRetryTurn ? null : "There is no turn to retry yet."),
        });
        rows.Add(new("Rewind freely", "No price and no limit, back to the first turn.", now => OnOff(now.FreeRewind))
        {
            Step = (now, _) => now with { FreeRewind = !now.FreeRewind },
            Obstacle = ObstacleToAll,
        });
        rows.Add(new("No damage", "Hits are counted, and cost no health.", now => OnOff(now.NoDamage))
        {
            Step = (now, _) => now with { NoDamage = !now.NoDamage },
            Obstacle = ObstacleToAll,
        });
    }

    private sealed record Row(string Label, string Remark, Func<Settings, string> Value)
    {
        public Func<Settings, int, Settings>? Step { get; init; }

        public Buttons Chord { get; init; }

        /// <summary>Why it can't be used now, if it can't.</summary>
        public string? Obstacle { get; init; }
    }
}
