namespace Reprise.Tests.Support;

/// <summary>What the machine that runs the tests has installed.</summary>
internal static class Installed
{
    /// <summary>The path of a program. Without it the test is skipped, or fails under CI.</summary>
    public static string Program(string name)
    {
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists);
        Require(path is not null, name);
        return path!;
    }

    /// <summary>Skips the test when something is missing. CI installs everything, so there it fails instead.</summary>
    public static void Require(bool present, string what)
    {
        if (present)
        {
            return;
        }

        Assert.That(Environment.GetEnvironmentVariable("REPRISE_REQUIRE_TOOLS"), Is.Null, $"{what} is not installed.");
        Assert.Ignore($"Needs {what}, which is not installed.");
    }
}
