namespace Reprise.Core.Files;

/// <summary>Finds the saves of a game that has no lasting name to know them by.</summary>
internal interface IDataFolder
{
    /// <summary>The game's folder among all games' folders. It need not exist.</summary>
    string FindIn(string saves);

    /// <summary>Marks a folder that exists as this game's.</summary>
    /// <exception cref="FileFaultException">It can't be written to.</exception>
    void Claim(string folder);
}
