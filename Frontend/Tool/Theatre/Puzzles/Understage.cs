using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Frontend.Theatre.Story;
using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Puzzles;

/// <summary>Where the bear is.</summary>
internal enum BearPlace
{
    Pit,
    Following,
    Cradle,
}

/// <summary>
/// The puzzle of an object that doesn't rewind. The bear is in a pit, and doesn't fit the way out. It is covered in
/// ink, so it stays with a player who goes back to before the jump.
/// </summary>
internal sealed class Understage : Scenes
{
    private const string Noticed = "bear noticed";
    private const int PitTop = 330;
    private const double FallTime = 0.6;

    private static readonly Symbol Picture = "cast/bear/idle";

    private readonly Cell<Ink> ink;
    private readonly Cutscene pursued;

    public Understage(Rpg game, Cast cast, Action<Script> release)
        : base(game, cast)
    {
        ink = game.Saves.Keep(game.Rollback.Exempt(game.State.Cell<Ink>("Understage.Ink")));
        var bear = new Actor(game, "bear", "cast/bear") { Footing = new(20, 12) };
        var keeper = new BearKeeper(game, this);
        _ = new Fixture(game, "cradle", DrawCradle);
        _ = new Fixture(game, "pit", canvas => DrawBear(canvas, BearPlace.Pit, new(-2, -76)));
        Scene("drop", Drop);
        Scene("bear", Meet);
        Scene("crawlway", Crawl);
        Scene("cradle", script => Load(script, release));
        pursued = Scene("pursued", script => script
            .Set(Noticed)
            .Do(() => World.Player.Character.Alert())
            .Say("* Exit, pursued by a bear.")
            .Say(cast.Bram, "neutral", "That bear's down the pit.[wait:8] Been meaning to fetch him.")
            .Say(cast.Pim, "fretful", "Then let's none of us turn round."));

        // It walks unseen behind the party on every map, so that it has a place in any moment that Back may reach.
        World.Entered += _ =>
        {
            if (game.Editions.Current >= 2 && !IsSolved)
            {
                World.Join(bear, World.Player.Position).IsVisible = Bear == BearPlace.Following;
                World.Followers.LineUp();
                World.Followers.Snap();
                World.Root.Add(keeper.Create()).Layer = Layers.Top;
            }
        };
    }

    public bool IsSolved => Bear == BearPlace.Cradle;

    public BearPlace Bear => ink.Value.Bear;

    private bool IsInPit => World.Map?.Name == "understage" && World.Player.Position.Y > PitTop;

    private StageObject Pursuer => World.Followers[World.Followers.Count - 1];

    public void Reset() => ink.Value = default;

    private void Drop(Script script) => script.Ask(
        "* A long drop into the pit.[wait:6] The ladder has gone on ahead.",
        ("Stay up here", _ => { }
    ),
        ("Jump", jump => jump
            .Do(Leap)
            .Wait(FallTime + 0.1)
            .Do(() => Game.PlaySound("thud"))
            .Do(() => World.Camera.Shake(new(0, 4)))
            .Regroup()));

    private void Meet(Script script) => script.If(
        () => Bear == BearPlace.Pit,
        found => found
            .Say(Cast.Bram, "grin", "My bear![wait:8] She's spilt [color:blue]ink[color] all down him. That'll never come out.")
            .Do(() => Move(BearPlace.Pit, BearPlace.Following))
            .Do(() => Pursuer.Position = IsSolved ? Pursuer.Position : World.Map!.Marker("bear"))
            .Regroup(),
        gone => gone.Say("* A puddle of [color:blue]ink[color], with a bear-shaped gap in it."));

    private void Crawl(Script script) => script.If(
        () => Bear == BearPlace.Following,
        stuck => stuck
            .Do(() => ink.Value.HasTriedCrawlway = true)
            .Ask("* A crawlway back up.[wait:6] The bear won't fit.", ("Stay with him", _ => { }
        ), ("Leave him", Climb)),
        Climb);

    private void Climb(Script script) => script
        .Do(() => Move(BearPlace.Following, BearPlace.Pit))
        .Do(() => Game.PlaySound("door"))
        .GoTo("understage", "hatch", Facing.Right);

    private void Load(Script script, Action<Script> release) => script.If(
        () => Bear == BearPlace.Following,
        loaded => release(loaded
            .Do(() => Move(BearPlace.Following, BearPlace.Cradle))
            .Do(() => Game.PlaySound("thud"))
            .Say(Cast.Bram, "grin", "Four hundred nights, and he's finally got a part.[wait:8] Supporting.")),
        other => other.Say(null, null, () => IsSolved
            ? "* The bear is bearing it."
            : "* A counterweight for the safety curtain.[wait:6]\n* The cradle is empty. It takes exactly one bear."));

    // A scene that is played again may find the bear further on than it was.
    private void Move(BearPlace from, BearPlace to)
    {
        if (Bear == from)
        {
            ink.Value.Bear = to;
        }
    }

    private void Leap()
    {
        var landing = World.Map!.Marker("landing");
        World.Followers.Detach();
        World.Player.Character.JumpTo(landing, 40, FallTime);
        for (var i = 0; i < World.Followers.Count; i++)
        {
            World.Followers[i].Character.JumpTo(landing - new Vec2(40 * (i + 1), 0), 50, FallTime);
        }
    }

    private void DrawCradle(Canvas canvas)
    {
        var floor = IsSolved ? 124 : 112;
        canvas.Line(new(39, 20), new(4, floor), 2, Palette.Grey);
        canvas.Line(new(39, 20), new(74, floor), 2, Palette.Grey);
        canvas.Fill(new(0, floor), new(78, 8), Palette.Brass);
        canvas.Fill(new(0, floor), new(78, 2), Palette.Gold);
        DrawBear(canvas, BearPlace.Cradle, new(1, floor - 98));
    }

    private void DrawBear(Canvas canvas, BearPlace place, Vec2 corner)
    {
        if (Bear == place)
        {
            canvas.Image(Game.Assets.Sprites[Picture][0], corner, 2);
        }
    }

    private struct Ink
    {
        public BearPlace Bear;
        public bool HasTriedCrawlway;
    }

    /// <summary>Shows the last follower while it is the bear, and notices when it has been carried back.</summary>
    private sealed class BearKeeper(Rpg game, Understage room) : Behaviour(game, "bear keeper")
    {
        public override void Update(StageObject self)
        {
            // The rest of a room is still updated in the tick that leaves it.
            if (!self.IsOnStage)
            {
                return;
            }

            var isFollowing = room.Bear == BearPlace.Following;
            var pursuer = room.Pursuer;
            pursuer.IsVisible = isFollowing;
            if (isFollowing && !room.IsInPit && Game.World.IsPlayerFree && !Game.Flags.Has(Noticed))
            {
                Game.Cutscenes.Play(room.pursued);
            }
        }

        public override void Draw(StageObject self, Canvas canvas)
        {
            if (room.ink.Value is { Bear: BearPlace.Following, HasTriedCrawlway: true } && room.IsInPit)
            {
                Caption.DrawOnMap(Game, canvas, "[color:blue]Ink[color] stays. Un-jump with [color:yellow][bind:back][color].");
            }
        }
    }
}
