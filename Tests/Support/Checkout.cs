namespace Reprise.Tests.Support;

/// <summary>Finds the files that are checked in beside the tests.</summary>
internal static class Checkout
{
    private static readonly string Root = FindRoot();

    /// <summary>Whether tests should rewrite the generated files that they otherwise compare with.</summary>
    public static bool IsRegenerating => Environment.GetEnvironmentVariable("REPRISE_REGENERATE") is not null;

    public static string PathOf(string relative) => Path.Combine(Root, relative);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (folder is not null && !File.Exists(Path.Combine(folder.FullName, "Reprise.slnx")))
        {
            folder = folder.Parent;
        }

        return folder?.FullName ?? throw new DirectoryNotFoundException("The tests must run inside the checkout.");
    }
}
