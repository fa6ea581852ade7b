using Reprise.Lua;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Kristal;

/// <summary>A mod's scripts, and ours, which give it Kristal's classes.</summary>
internal sealed class Scripts(BuiltInScripts builtIn, Versioned<KristalFiles> mod) : IScriptSource
{
    private const string Ours = "[reprise]/";

    /// <summary>The scripts of ours that an edition has, each after those that it needs.</summary>
    public IEnumerable<string> Prelude => Order.Where(path => builtIn.Read(path[Ours.Length..]) is not null);

    private static IEnumerable<string> Order => """
        base/class base/missing base/constants base/math base/tables base/strings base/shapes base/utils
        jsontext base/love base/transform base/curve base/assets base/audio base/music base/graphics base/input base/cutscene base/states
        stage/object stage/shake stage/colliders stage/timer stage/sprite stage/markup stage/textstate stage/text stage/textbox stage/effects stage/fx
        data/actor data/items data/gear data/inventory data/party
        battle/battlers battle/heroes battle/bubble battle/enemy battle/wave battle/arena battle/soul battle/cutscene battle/encounter battle/actions battle/orders
        battle/performing battle/buster battle/interface battle/battle battle/states
        world/tiled world/map world/camera world/event world/character world/party world/npcs world/events world/puzzles world/bullets
        world/world world/cutscene world/scenes world/menu world/shop world/counter game config progress registry
        data/standins data/cast data/casting data/spells data/wares data/keys
        """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(name => $"{Ours}{name}.lua");

    public byte[]? Read(string path) =>
        (path.StartsWith(Ours, StringComparison.Ordinal) ? builtIn.Read(path[Ours.Length..]) : null) ?? mod.Current.Files.Find(path)?.Read();
}
