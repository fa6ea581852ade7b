using Reprise.Core.Files;
using Reprise.Core.Upgrades;

namespace Reprise.Game.Saving;

/// <summary>The durable progress of a game whose scripts keep the party and the place.</summary>
internal interface IScriptProgress
{
    /// <summary>The names of the notes that <see cref="Save"/> writes.</summary>
    IEnumerable<string> Notes { get; }

    void Save(SaveDraft draft);

    /// <summary>Puts back what scripts may look for as they start, and what outlasts a new game, such as the files that they wrote.</summary>
    void RestoreFiles(SavedState saved);

    /// <summary>Says that the new game which follows is only there to be loaded into.</summary>
    void Prepare();

    /// <summary>Puts the rest back, and calls <paramref name="update"/> before a map is built from it.</summary>
    void Load(SavedState saved, Action update);
}
