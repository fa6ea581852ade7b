using Reprise.Frontend.Theatre.Story;
using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Story;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Puzzles;

/// <summary>The puzzle of an echo. Two scenes need someone on every mark, and Wren covers all the parts.</summary>
internal sealed class Studio : Scenes
{
    private const string Called = "studio called";

    private readonly Takes takes;

    public Studio(Rpg game, Cast cast, Action<Script> release)
        : base(game, cast)
    {
        var call = Scene("call", Call);
        takes = new(game, [Scene("love scene", LoveScene), Scene("crowd scene", script => CrowdScene(script, release))]);
        World.Entered += map =>
        {
            if (map.Name != "studio" || IsSolved)
            {
                return;
            }

            if (game.Flags.Has(Called))
            {
                takes.Begin();
                game.Rollback.Checkpoint();
            }
            else
            {
                game.Cutscenes.Play(call);
            }
        };
    }

    public bool IsSolved => takes.AreAllDone;

    public void Reset() => takes.Reset();

    private void Call(Script script) => FromTheTop(TakePlaces(script, Facing.Down)
        .Say(Cast.Pim, "neutral", "The safety curtain has a release on cue ninety.[wait:8] It goes when the love scene's been rehearsed.")
        .Say(Cast.Wren, "worried", "That takes two.")
        .Say(Cast.Pim, "fretful", "And you understudy both.")
        .Say(Cast.Bram, "neutral", "Don't look at me. Union.")
        .Say(Cast.Matinee, "smug", "This floor remembers everything.[wait:8] Stand on a mark, and then think better of it.")
        .Set(Called));

    private void LoveScene(Script script) => FromTheTop(TakePlaces(Applaud(script)
        .Say("* Wren gazes into her own eyes.[wait:8]\n* She has never worked with anyone so generous.")
        .Say(Cast.Pim, "fretful", "Lovely. Only that was cue eighty-nine.[wait:8] Ninety is the crowd scene.")
        .Say(Cast.Bram, "neutral", "Three's a crowd.")
        .Do(() => takes.Finish()), Facing.Down));

    private void CrowdScene(Script script, Action<Script> release) => release(Applaud(script)
        .Say("* Three Wrens storm the palace.[wait:8]\n* Each thinks that the other two are overdoing it.")
        .Say(Cast.Wren, "bold", "Best company I was ever in.")
        .Do(() => takes.Finish()));

    private Script Applaud(Script script) => script.Do(() => Game.PlaySound("applause")).Wait(0.6);

    private void FromTheTop(Script script) => script.Regroup().Do(() => takes.Begin()).Checkpoint(Game);
}
