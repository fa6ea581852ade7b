using Reprise.Game;
using Reprise.Game.Content;

namespace Reprise.Frontend.Theatre;

/// <summary>The bundled game: one night, again, at a haunted theatre.</summary>
internal sealed class Marigold() : Rpg(Shared)
{
    private static readonly Assets Shared = new(AssetFile.In(typeof(Marigold).Assembly));
}
