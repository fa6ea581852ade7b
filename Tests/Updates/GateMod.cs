using Reprise.Mods.Kristal;
using Reprise.Tests.Support;

namespace Reprise.Tests.Updates;

/// <summary>
/// A Kristal mod to be updated. Walking right meets a trigger that gives a key once, and then a door to a yard, whose first
/// visit gives a sweet. Cancel prints the version and the progress.
/// </summary>
internal sealed class GateMod : IDisposable
{
    public const string Gift = "scripts/world/cutscenes/gift.lua";

    public GateMod()
    {
        Write("mod.json", """{ "id": "gate", "name": "Gate", "chapter": 2, "map": "room", "party": ["kris"] }""");
        Write(Gift, """
            return function(cutscene)
                Game.money = Game.money + 5
                cutscene:text("* A.")
                cutscene:text("* B.")
                Game:addFlag("keys")
            end
            """);
        Write("scripts/world/cutscenes/welcome.lua", """
            return function(cutscene)
                Game.inventory:addItem("dark_candy")
                cutscene:text("* C.")
                Game:addFlag("welcomes")
            end
            """);
        WriteMap("room", Area(5, "script", 130, """cutscene = "gift" """) + Area(6, "transition", 190, """map = "yard", marker = "spawn" """));
        WriteMap("yard", Area(7, "script", 130, """cutscene = "welcome" """));
        Release(1);
    }

    public Scratch Scratch { get; } = new();

    public string Path => Scratch.PathOf("mod");

    public static string Area(int id, string kind, int x, string properties) =>
        $$"""{ id = {{id}}, name = "{{kind}}", type = "", shape = "rectangle", x = {{x}}, y = 100, width = 20, height = 200, properties = { {{properties}} } },""";

    public void Dispose() => Scratch.Dispose();

    public string Write(string path, string text) => Scratch.Write("mod/" + path, text);

    public void WriteMap(string name, string objects) => Write($"scripts/world/maps/{name}.lua", $$"""
        return {
          version = "1.10", orientation = "orthogonal", width = 16, height = 12, tilewidth = 40, tileheight = 40, properties = {}, tilesets = {},
          layers = {
            { type = "objectgroup", id = 1, name = "markers", objects = { { id = 1, name = "spawn", shape = "point", x = 100, y = 200 } } },
            { type = "objectgroup", id = 2, name = "objects", objects = { {{objects}} } },
          },
        }
        """);

    /// <summary>Writes <c>mod.lua</c> for a version, and makes a game of the mod as it now is.</summary>
    public KristalGame Release(int version, string more = "")
    {
        Write("mod.lua", $$"""
            function Mod:postUpdate()
                if not Input.pressed("cancel") then return end
                local sweets = #Game.inventory:getStorage("items")
                print("v{{version}} " .. table.concat({ Game:getFlag("keys", 0), Game.money, Game:getFlag("welcomes", 0), sweets }, " "))
            end
            {{more}}
            """);
        return Load();
    }

    public KristalGame Load() => new(new(Path));
}
