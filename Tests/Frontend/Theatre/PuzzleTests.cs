using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.Timelines;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Theatre.Puzzles;
using Reprise.Game;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Theatre;

internal sealed class PuzzleTests
{
    private static readonly string[] Rooms = ["boxoffice", "understage", "studio"];

    private Marigold game = null!;
    private Puzzler player = null!;

    private SafetyCurtain Curtain => game.SafetyCurtain;

    [Test]
    public void A_puzzle_is_solved_by_going_back_and_under_the_sync_test([ValueSource(nameof(Rooms))] string room)
    {
        Start(room);
        var timeline = new Timeline(game, new() { SyncTestDepth = 2 });

        foreach (var buttons in Solution(room))
        {
            timeline.Advance(buttons);
        }

        Assert.That((Curtain.Lit, game.Rollback.Count > 0), Is.EqualTo((1, true)));
    }

    [Test]
    public void What_was_carried_back_outlasts_a_save_and_a_load([ValueSource(nameof(Rooms))] string room)
    {
        Start(room);
        var loaded = new Marigold();
        SaveFile.Capture(game).LoadInto(loaded);

        foreach (var buttons in Solution(room))
        {
            // The first save is made just before each Back, and the second just after.
            if (buttons == Buttons.Back || game.Rollback.HasArrived || loaded.Held() == Buttons.Back)
            {
                SaveFile.Parse(SaveFile.ToBytes(loaded), "a.save").LoadInto(loaded);
            }

            game.Advance(buttons, present: false);
            loaded.Advance(buttons, present: false);
        }

        Assert.That((loaded.SafetyCurtain.Lit, loaded.State.Hash()), Is.EqualTo((1, game.State.Hash())));
    }

    [Test]
    public void No_guess_is_right_without_going_back([Range(0, 3)] int guess)
    {
        Start("boxoffice");

        for (var visit = 0; visit < 6; visit++)
        {
            Play(player.Use(320, 246, Buttons.Up).Concat(player.Answer((guess + (visit / 2)) % 4)).Concat(player.Read()));
            Assert.That((game.World.IsPlayerFree, game.Flags.Has("shutter down")), Is.EqualTo((true, true)));
        }

        Play(player.SolveBoxOffice());
        Assert.That(Curtain.BoxOffice.IsSolved);
    }

    [Test]
    public void The_pit_can_be_left_without_going_back_but_not_with_the_bear()
    {
        Start("understage");

        Play(player.FetchBear().Concat(player.Answer(1)).Concat(player.Read()));

        Assert.That((Curtain.Understage.Bear, game.World.Player.Position.Y < 272), Is.EqualTo((BearPlace.Pit, true)));
        Play(player.SolveUnderstage());
        Assert.That(Curtain.Understage.IsSolved);
    }

    [Test]
    public void The_bear_stays_on_its_cradle_however_far_the_player_goes_back()
    {
        Start("understage");

        Play(player.SolveUnderstage().Concat(player.GoBackTo("A long drop")).Concat(player.Answer(1)).Concat(player.Read()));
        Play(player.Use(412, 408, Buttons.Right).Concat(player.Read()));

        Assert.That((Curtain.Understage.Bear, game.World.Followers[2].IsVisible), Is.EqualTo((BearPlace.Cradle, false)));
    }

    [Test]
    public void Leaving_the_studio_and_coming_in_again_makes_no_echo()
    {
        Start("studio");

        Play(player.Read().Concat(player.WalkTo(200, 330)));
        game.World.Load("studio");
        Play(player.Perform(440, 330));

        Assert.That(game.Flags["scenes rehearsed"], Is.Zero);
    }

    [Test]
    public void An_echo_outlasts_going_back_too_far()
    {
        Start("studio");

        Play(player.Read().Concat(player.LeaveEcho(200, 330)).Concat(player.GoBackTo("That takes two")));
        Play(player.Read().Concat(player.Perform(440, 330)));

        Assert.That(game.Flags["scenes rehearsed"], Is.EqualTo(1));
    }

    [Test]
    public void A_new_game_takes_the_bear_off_its_cradle()
    {
        Start("understage");
        Play(player.SolveUnderstage());

        game.Flow.ReturnToTitle();
        Play(new Buttons[60].Concat(player.Tap(Buttons.Confirm)).Concat(new Buttons[60]));

        Assert.That((game.World.Map?.Name, Curtain.Lit), Is.EqualTo(("dressing", 0)));
    }

    // With its past gone, as after an update, a half-done puzzle has nothing to go back to.
    [Test]
    public void A_puzzle_can_be_solved_after_any_muddle([ValueSource(nameof(Rooms))] string room, [Range(1, 6)] int seed)
    {
        Start(room);
        var random = new Rng((ulong)seed);
        Play(Solution(room).Take(random.Between(100, 900)));
        Buttons[] muddle = [Buttons.Back, Buttons.Back, Buttons.Forward, Buttons.Confirm, Buttons.Confirm, Buttons.Skip, Buttons.Left, Buttons.Right, Buttons.Down];
        for (var press = 0; press < 60; press++)
        {
            Play(Enumerable.Repeat(muddle[random.Next(muddle.Length)], random.Between(1, 12)).Append(Buttons.None));
        }

        var saved = SaveFile.Capture(game);
        if (seed % 2 == 0)
        {
            saved.Restart(game);
        }
        else
        {
            saved.LoadInto(game);
            game.Rollback.Forget();
        }

        Play(player.ComeInAgain(room));
        if (Curtain.Lit == 0)
        {
            Play(Solution(room));
        }

        Assert.That(Curtain.Lit, Is.EqualTo(1));
    }

    [Test]
    public void The_safety_curtain_bars_the_stairs_until_all_three_lamps_are_lit([Values(2, 3)] int solved)
    {
        Start(Rooms[0]);
        foreach (var room in Rooms.Reverse().Take(solved))
        {
            Play(player.Read());
            game.World.Load(room);
            Play(Solution(room));
        }

        game.Flags["review filed"] = 1;
        game.World.Load("foyer", "stairs");
        Play(player.Tap(Buttons.None).Concat(player.Read()).Concat(Enumerable.Repeat(Buttons.Up, 90)));

        Assert.That(game.World.Map!.Name, Is.EqualTo(solved == 3 ? "wardrobe" : "foyer"));
    }

    private IEnumerable<Buttons> Solution(string room) => room switch
    {
        "boxoffice" => player.SolveBoxOffice(),
        "understage" => player.SolveUnderstage(),
        _ => player.SolveStudio(),
    };

    private void Start(string room)
    {
        game = new();
        game.Start(new StartConditions().With(Rpg.MapOption, room));
        player = new(game);
        Play(new Buttons[20]);
    }

    private void Play(IEnumerable<Buttons> moves)
    {
        foreach (var buttons in moves)
        {
            game.Advance(buttons, present: false);
        }
    }
}
