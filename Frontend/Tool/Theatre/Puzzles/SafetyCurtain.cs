using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Frontend.Theatre.Story;
using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Maps;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Puzzles;

/// <summary>The iron across the foyer's stairs. Each of the three puzzles lights one of its lamps, in any order.</summary>
internal sealed class SafetyCurtain : Scenes
{
    public const string Raised = "iron raised";

    private const double RisingTime = 1.5;

    private static readonly Symbol RaisedFlag = Raised;
    private static readonly Symbol Picture = "props/iron";

    private readonly (Func<bool> IsLit, string Hint)[] lamps;
    private readonly Cutscene raising;

    public SafetyCurtain(Rpg game, Cast cast, Cutscene notices)
        : base(game, cast)
    {
        BoxOffice = new(game, cast, Release);
        Understage = new(game, cast, Release);
        Studio = new(game, cast, Release);
        lamps =
        [
            (() => BoxOffice.IsSolved, "One release is in the [color:yellow]box office[color], on the left.[wait:8] Mrs Stubbs has it. Mrs Stubbs has everything."),
            (() => Understage.IsSolved, "One wants a counterweight, [color:yellow]under the stage[color].[wait:8] Down the steps, and mind the pit."),
            (() => Studio.IsSolved, "One is on a cue, in the [color:yellow]studio[color].[wait:8] Through the understage, or off the far wing."),
        ];
        _ = new Iron(game, this);
        raising = Scene("raising", Raise);
        Scene("iron", script => script.If(() => Lit == lamps.Length, Raise, Hints));
        Scene("stairs", script => script.Play(notices).If(() => Lit < lamps.Length && !game.Flags.Has(Raised), Explain));

        // Whoever is upstairs came through it, if only in the first edition or with --map.
        World.Entered += map =>
        {
            if (game.Editions.Current >= 2 && map.Name is "wardrobe" or "flies" or "garret")
            {
                game.Flags[Raised] = 1;
            }
        };
    }

    public BoxOffice BoxOffice { get; }

    public Understage Understage { get; }

    public Studio Studio { get; }

    /// <summary>How many of the lamps are lit.</summary>
    public int Lit => lamps.Count(lamp => lamp.IsLit());

    /// <summary>A new game leaves exempt regions alone, so each puzzle clears its own.</summary>
    public void Reset()
    {
        BoxOffice.Reset();
        Understage.Reset();
        Studio.Reset();
    }

    private void Release(Script script) => script
        .Do(() => Game.PlaySound("ding"))
        .Say(null, null, () => Lit switch
        {
            1 => "* Far off, a bolt slides back.[wait:8]\n* [color:yellow]One lamp of three[color] is lit on the foyer's safety curtain.",
            2 => "* Far off, another bolt slides back.[wait:8]\n* [color:yellow]Two lamps of three[color] are lit.",
            _ => "* Far off, the last bolt slides back.[wait:8]\n* [color:yellow]All three lamps[color] are lit. To the foyer stairs!",
        });

    private void Explain(Script script)
    {
        script
            .Say(Cast.Wren, "worried", "Why is the safety curtain across the [wave:1]stairs?")
            .Say(Cast.Bram, "neutral", "Keeps the audience from the writer.[wait:8] Three releases, three lamps.");
        Hints(script);
    }

    private void Hints(Script script)
    {
        foreach (var (isLit, hint) in lamps)
        {
            script.If(() => !isLit(), dark => dark.Say(Cast.Pim, "neutral", hint));
        }
    }

    private void Raise(Script script) => script
        .Set(Raised)
        .Do(() => Game.PlaySound("beam", pitch: 0.5))
        .Do(() => World.Camera.Shake(new(3, 0), 0.15))
        .Wait(RisingTime)
        .Say(Cast.Pim, "fretful", "Three releases, and I don't remember us getting a single thing wrong.")
        .Say(Cast.Bram, "grin", "We're naturals.");

    private sealed class Iron : MapEvent
    {
        private const int Reach = 130;

        private readonly SafetyCurtain curtain;
        private readonly Component<Fixed> lifts;

        public Iron(Rpg game, SafetyCurtain curtain)
            : base(game, "iron")
        {
            this.curtain = curtain;
            lifts = AddData<Fixed>();
        }

        private bool IsRaised => Game.Flags.Has(RaisedFlag);

        public override bool OnInteract(StageObject self) => !IsRaised && Perform(self);

        public override void Update(StageObject self)
        {
            IsSolid(self) = !IsRaised;
            lifts[self] = Fixed.Approach(lifts[self], IsRaised ? 1 : 0, 1 / (RisingTime * 60));
            var isNear = self.IsOnStage && (World.Player.Position - self.Position - new Vec2(self.Size.X / 2, self.Size.Y)).Length < Reach;
            if (!IsRaised && isNear && World.IsPlayerFree && Game.Flags.Has("review filed") && curtain.Lit == curtain.lamps.Length)
            {
                Game.Cutscenes.Play(curtain.raising);
            }
        }

        // The arch with the lamps stays, and the plate slides up behind it.
        public override void Draw(StageObject self, Canvas canvas)
        {
            const int Arch = 22;
            var image = Game.Assets.Sprites[Picture][0];
            var hidden = (lifts[self] * (image.Height - Arch)).Round();
            DrawRows(Arch + hidden, image.Height - Arch - hidden, Arch);
            DrawRows(0, Arch, 0);
            for (var i = 0; i < curtain.lamps.Length; i++)
            {
                var color = IsRaised || curtain.lamps[i].IsLit() ? Palette.Green : Color.Hex(0x8F1D3A);
                canvas.Fill(new(16 + (i * 24), 24), new(8, 12), color);
                canvas.Fill(new(14 + (i * 24), 26), new(12, 8), color);
            }

            void DrawRows(int first, int count, int top) => canvas.Stretch(
                image, image.Bounds with { Y = image.Bounds.Y + first, Height = count }, new(0, top * 2), new(image.Width * 2, count * 2), Color.White);
        }

        protected override void OnLoad(StageObject self, MapObject data)
        {
            IsSolid(self) = !IsRaised;
            lifts[self] = IsRaised ? 1 : 0;
        }
    }
}
