using System.Text;
using Reprise.Core;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Lua;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Submods;

/// <summary>Lets a game that is written in C# have submods that are written in Lua.</summary>
public static class LuaSubmods
{
    /// <summary>
    /// Adds the submods among some files, which are those under <c>Submods</c>, while the game is being constructed.
    /// Besides the names that every script has, they get <c>Story</c>. Bind more of the game to the state that is returned.
    /// </summary>
    public static LuaState AddLuaSubmods(this Rpg game, IEnumerable<AssetFile> files)
    {
        var own = SubmodFiles.Among(files).ToList();
        var lua = new LuaState(game.State, new() { Scripts = new ContentScripts(game, "submods", own), Print = line => game.Emit(new(CueKind.Log, Encoding.UTF8.GetString(line))) });
        new StoryBindings(game, lua).Attach();
        SubmodFiles.AddTo(game, lua, own);
        lua.Follow(game);
        game.ListingStrings += template => LuaStrings.AddTo(template, own);
        lua.Module("Story")
            .Function("say", Do(call => game.Dialogue.Say(call.Text(0), call[1].IsNil ? null : game.Speakers[call.Text(1)], call[2].IsNil ? null : call.Text(2))))
            .Function("playSound", Do(call => game.PlaySound(call.Text(0))))
            .Function("getFlag", call => call.Return(game.Flags[call.Text(0)]))
            .Function("setFlag", Do(call => game.Flags[call.Text(0)] = call.Integer(1)))
            .Function("give", call => call.Return(game.Party.Inventory.Add(game.Party.Catalogue[call.Text(0)]) is not null))
            .Property("money", () => game.Party.Money, value => game.Party.Money = value.IsNumber ? (int)value.Number : throw new LuaException("Story.money must be a number"));
        game.Submods.Loading += () => lua.Random = new(game.Conditions.Seed);
        return lua;
    }

    private static LuaFunction Do(Action<LuaCall> action) => call =>
    {
        action(call);
        return 0;
    };
}
