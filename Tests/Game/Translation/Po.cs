using System.Text;
using Reprise.Game.Content;
using Reprise.Game.Translation;

namespace Reprise.Tests.Game.Translation;

/// <summary>Makes languages for tests.</summary>
internal static class Po
{
    public static AssetFile File(byte[] bytes) => new("languages/xx.po", "xx.po", () => bytes);

    public static Language Read(string text) => new("xx", File(Encoding.UTF8.GetBytes(text)));

    public static Language Of(params (string Id, string Translation)[] messages) =>
        new("xx", [new PoFile(
            [.. messages.Select(each => new PoEntry(each.Id) { Forms = [each.Translation] })], PluralRule.English)]);
}
