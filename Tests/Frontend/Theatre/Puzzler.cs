using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Theatre.Puzzles;
using Reprise.Game.Dialogue;

namespace Reprise.Tests.Frontend.Theatre;

/// <summary>
/// Works the bundled game's puzzles by its buttons, knowing only what is said and shown. Each method gives the buttons
/// of a tick at a time, and the caller runs the ticks.
/// </summary>
internal sealed class Puzzler(Marigold game)
{
    private const int Patience = 3000;

    /// <summary>Says whether the player is still reading. By default they never are.</summary>
    public Func<bool> IsReading { get; init; } = () => false;

    /// <summary>The ticks that a press takes.</summary>
    public int Beat { get; init; } = 4;

    private string Line => game.Dialogue.IsOpen ? game.Dialogue.Label.Markup.ToString() : "";

    private bool IsAsked => game.Dialogue.Phase == DialoguePhase.Choosing;

    /// <summary>The arrows that lead from one place to another, or none if they are close.</summary>
    public static Buttons Heading(Vec2 from, Vec2 goal)
    {
        var (across, down) = goal - from;
        return Along(across, Buttons.Left, Buttons.Right) | Along(down, Buttons.Up, Buttons.Down);

        static Buttons Along(Fixed distance, Buttons less, Buttons more) => distance.Round() switch
        {
            > 2 => more,
            < -2 => less,
            _ => Buttons.None,
        };
    }

    /// <summary>Guesses, hears the answer, goes back and gives it, for both of Mrs Stubbs's questions.</summary>
    public IEnumerable<Buttons> SolveBoxOffice() => Use(320, 246, Buttons.Up)
        .Concat(Outguess("What name", BoxOffice.Names))
        .Concat(Outguess("about to say", BoxOffice.Sayings))
        .Concat(Read());

    public IEnumerable<Buttons> Tap(Buttons button) => Enumerable.Repeat(Buttons.None, Beat - 1).Prepend(button);

    /// <summary>Walks until Wren is at a place, or something stops her.</summary>
    public IEnumerable<Buttons> WalkTo(int x, int y)
    {
        for (var tick = 0; game.World.IsPlayerFree && Heading(game.World.Player.Position, new(x, y)) is not Buttons.None and var heading; tick++)
        {
            Assert.That(tick, Is.LessThan(Patience), $"Wren can't get from {game.World.Player.Position} to ({x}, {y}).");
            yield return heading;
        }
    }

    /// <summary>Walks to a place, turns, and presses Confirm.</summary>
    public IEnumerable<Buttons> Use(int x, int y, Buttons facing) =>
        WalkTo(x, y).Concat(new Buttons[12]).Concat(Tap(facing)).Concat(Tap(Buttons.Confirm));

    /// <summary>Reads on until there is a question, a line with some words in it, or nothing more to read.</summary>
    public IEnumerable<Buttons> Read(string? until = null)
    {
        for (var tick = 0; !IsAsked && !game.World.IsPlayerFree && !(until is not null && Says(until)); tick++)
        {
            Assert.That(tick, Is.LessThan(Patience));
            yield return !IsReading() && tick % Beat == Beat - 1 && game.Dialogue.IsOpen ? Buttons.Confirm : Buttons.None;
        }

        yield return Buttons.None;
    }

    /// <summary>Reads up to a question, and gives one of its answers, which stand in two columns.</summary>
    public IEnumerable<Buttons> Answer(int index) => Read()
        .Concat(index % 2 == 1 ? Tap(Buttons.Right) : [])
        .Concat(index >= 2 ? Tap(Buttons.Down) : [])
        .Concat(Tap(Buttons.Confirm));

    /// <summary>Presses Back until a line has some words in it.</summary>
    public IEnumerable<Buttons> GoBackTo(string words)
    {
        for (var presses = 0; !Says(words); presses++)
        {
            Assert.That(presses, Is.LessThan(20), $"Back never reaches \"{words}\".");
            foreach (var buttons in Tap(Buttons.Back))
            {
                yield return buttons;
            }
        }
    }

    /// <summary>Makes a first guess at a question, hears the answer, and goes back to give it.</summary>
    public IEnumerable<Buttons> Outguess(string question, string[] answers)
    {
        foreach (var buttons in Answer(0).Concat(Read("Good evening")))
        {
            yield return buttons;
        }

        var heard = Array.FindIndex(answers, Says);
        foreach (var buttons in Read().Concat(GoBackTo(question)).Concat(Answer(heard)))
        {
            yield return buttons;
        }
    }

    /// <summary>Jumps into the pit, takes the bear, and finds that it doesn't fit the crawlway.</summary>
    public IEnumerable<Buttons> FetchBear() => Use(322, 268, Buttons.Down).Concat(Answer(1)).Concat(Read())
        .Concat(Use(412, 408, Buttons.Right)).Concat(Read())
        .Concat(WalkTo(118, 410)).Concat(Use(118, 372, Buttons.Up)).Concat(Read());

    public IEnumerable<Buttons> LoadCradle() => Tap(Buttons.None).Concat(Read()).Concat(Use(400, 206, Buttons.Up)).Concat(Read());

    public IEnumerable<Buttons> SolveUnderstage() => game.SafetyCurtain.Understage.Bear == BearPlace.Following
        ? LoadCradle()
        : FetchBear().Concat(Answer(0)).Concat(Read()).Concat(GoBackTo("A long drop")).Concat(Answer(0)).Concat(LoadCradle());

    /// <summary>Walks to a mark, and takes the walk back.</summary>
    public IEnumerable<Buttons> LeaveEcho(int x, int y) => WalkTo(x, y).Concat(Tap(Buttons.None)).Concat(Tap(Buttons.Back));

    /// <summary>Walks to the last mark, waits for the echoes to reach theirs, and watches the scene.</summary>
    public IEnumerable<Buttons> Perform(int x, int y) =>
        WalkTo(x, y).Concat(new Buttons[300].TakeWhile(_ => game.World.IsPlayerFree)).Concat(Read());

    public IEnumerable<Buttons> SolveStudio()
    {
        var loveScene = LeaveEcho(200, 330).Concat(Perform(440, 330));
        var crowdScene = LeaveEcho(130, 260).Concat(LeaveEcho(320, 400)).Concat(Perform(510, 300));
        return Read().Concat(game.Flags.Has("scenes rehearsed") ? [] : loveScene).Concat(crowdScene);
    }

    /// <summary>Finishes any talk, climbs out of the pit if need be, and enters a room afresh.</summary>
    public IEnumerable<Buttons> ComeInAgain(string room)
    {
        for (var tick = 0; tick < 20 || !game.World.IsPlayerFree; tick++)
        {
            Assert.That(tick, Is.LessThan(Patience));
            yield return tick % 2 == 0 && game.Dialogue.IsOpen ? Buttons.Confirm : Buttons.None;
        }

        if (game.World is { Map.Name: "understage" } && game.World.Player.Position.Y > 330)
        {
            var hasBear = game.SafetyCurtain.Understage.Bear == BearPlace.Following;
            var climb = WalkTo(400, 432).Concat(WalkTo(118, 432)).Concat(Use(118, 372, Buttons.Up));
            foreach (var buttons in climb.Concat(hasBear ? Answer(1) : []).Concat(Read()))
            {
                yield return buttons;
            }

            Assert.That((double)game.World.Player.Position.Y, Is.LessThan(272));
        }

        game.World.Load(room);
        yield return Buttons.None;
    }

    private bool Says(string words) => Line.Contains(words, StringComparison.Ordinal);
}
