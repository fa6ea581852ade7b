using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Timelines;
using Reprise.Game;

namespace Reprise.Tests.Updates;

/// <summary>Plays a game under the sync test, and keeps what it prints and warns of.</summary>
internal sealed class Playthrough
{
    private readonly Timeline timeline;

    private Playthrough(Rpg game, LoadReport? report)
    {
        Game = game;
        Report = report;
        timeline = new(game, new() { SyncTestDepth = 2, Present = false });
        Listen();
    }

    public Rpg Game { get; }

    public LoadReport? Report { get; }

    public List<string> Log { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The line on the screen.</summary>
    public string? Line => Game.Dialogue.IsOpen ? Game.Dialogue.Label.Markup.ToString() : null;

    public static Playthrough Start(Rpg game, string? option = null, string? value = null)
    {
        game.Start(option is null ? new() : new StartConditions().With(option, value));
        return new(game, null);
    }

    public static Playthrough Resume(Rpg game, SaveFile save) => new(game, save.Resume(game));

    /// <summary>A save that has been through its bytes.</summary>
    public SaveFile Save() => SaveFile.Parse(SaveFile.ToBytes(Game), "a.save");

    public Playthrough Hold(int ticks, Buttons buttons = Buttons.None)
    {
        for (var i = 0; i < ticks; i++)
        {
            timeline.Advance(buttons);
            Listen();
        }

        return this;
    }

    /// <summary>Presses each button, and gives a short line the time to be typed.</summary>
    public Playthrough Press(params Buttons[] presses) => presses.Aggregate(this, (run, buttons) => run.Hold(2, buttons).Hold(20));

    public Playthrough Until(Func<bool> isDone, Buttons held = Buttons.None, Buttons tapped = Buttons.None)
    {
        for (var ticks = 0; !isDone(); ticks++)
        {
            Assert.That(ticks, Is.LessThan(3000), "The game never got there.");
            Hold(1, held | (ticks % 4 == 3 ? tapped : Buttons.None));
        }

        return this;
    }

    /// <summary>Chooses the pause menu's last entry but one.</summary>
    public Playthrough RestartScene() => Press(Buttons.Pause, Buttons.Up, Buttons.Up, Buttons.Confirm);

    private void Listen()
    {
        foreach (var heard in timeline.Cues)
        {
            if (heard.Cue.Kind == CueKind.Log)
            {
                Log.Add(heard.Cue.Name);
            }
            else if (heard.Cue.Kind == CueKind.Warning)
            {
                Warnings.Add(heard.Cue.Name);
            }
        }
    }
}
