using Reprise.Game;
using Reprise.Game.Dialogue;
using Reprise.Game.Presentation;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre;

/// <summary>Everyone who speaks. Those who stand on maps are actors too, under the same name in lower case.</summary>
internal sealed class Cast(Rpg game)
{
    public Speaker Wren { get; } = Voice(game, "Wren", 0x5FD3C8);

    public Speaker Bram { get; } = Voice(game, "Bram", 0xF0A93C);

    public Speaker Pim { get; } = Voice(game, "Pim", 0xB79CF0);

    public Speaker Matinee { get; } = Role(game, "Matinee", 0xFFD166, "cast");

    public Speaker Dot { get; } = Role(game, "Dot", 0xF0525F, "cast");

    public Speaker Stubbs { get; } = Role(game, "Stubbs", 0x6FDC6A, "cast");

    public Speaker Usher { get; } = Role(game, "Usher", 0x9BE8D8, "enemies");

    public Speaker Limelight { get; } = Role(game, "Limelight", 0x6FDC6A, "enemies");

    public Speaker Critic { get; } = Role(game, "Critic", 0xD0CCDC, "enemies");

    public Speaker Comedy { get; } = Role(game, "Comedy", 0xFFD166, "enemies");

    public Speaker Tragedy { get; } = Role(game, "Tragedy", 0xD0CCDC, "enemies");

    public Speaker Author { get; } = Role(game, "Author", 0x9BE8D8, "enemies");

    public static string IdOf(Speaker speaker) => speaker.Name.ToLowerInvariant();

    private static Speaker Voice(Rpg game, string name, int color) =>
        new(game, name) { Voice = $"voice/{name.ToLowerInvariant()}", Faces = $"faces/{name.ToLowerInvariant()}", Color = Color.Hex(color) };

    private static Speaker Role(Rpg game, string name, int color, string folder)
    {
        var speaker = Voice(game, name, color);
        _ = new Actor(game, IdOf(speaker), $"{folder}/{IdOf(speaker)}") { Speaker = speaker };
        return speaker;
    }
}
