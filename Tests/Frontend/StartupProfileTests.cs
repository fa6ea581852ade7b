using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend;

[Platform(Exclude = "Win", Reason = "Its cache folder is the one for temporary files.")]
public class StartupProfileTests
{
    [Test]
    public void A_run_keeps_one_profile_and_is_the_same_with_a_damaged_one_or_no_place_for_any()
    {
        Assume.That(Environment.ProcessorCount, Is.GreaterThan(1));
        using var scratch = new Scratch();
        Child.Exit Run(string cache) =>
            Child.Run(Child.Reprise, scratch.Folder, ["run", "--frames", "1"], ("XDG_CACHE_HOME", cache));

        var first = Run(scratch.PathOf("cache"));
        var profile = Directory.GetFiles(scratch.PathOf("cache/reprise")).Single();
        File.WriteAllBytes(profile, File.ReadAllBytes(profile)[..200]);

        Assert.That(first.Code, Is.Zero);
        Assert.That(Run(scratch.PathOf("cache")), Is.EqualTo(first));
        Assert.That(new FileInfo(profile).Length, Is.GreaterThan(200));
        Assert.That(Run(scratch.Write("file", "")), Is.EqualTo(first));
    }
}
