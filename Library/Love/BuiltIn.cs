namespace Reprise.Love;

/// <summary>The files that are built into this library.</summary>
internal static class BuiltIn
{
    /// <summary>The folder that their scripts have in tracebacks, which no game's files are in.</summary>
    public const string Folder = "[love]/";

    public static IEnumerable<KeyValuePair<string, byte[]>> Scripts() =>
        from name in typeof(BuiltIn).Assembly.GetManifestResourceNames()
        where name.EndsWith(".lua", StringComparison.Ordinal)
        select KeyValuePair.Create(Folder + name, Read(name)!);

    public static byte[]? Read(string name)
    {
        using var stream = typeof(BuiltIn).Assembly.GetManifestResourceStream(name);
        if (stream is null)
        {
            return null;
        }

        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
