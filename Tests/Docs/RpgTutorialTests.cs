using System.Runtime.Loader;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Reprise.Core;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Tests.Analyzers;
using Reprise.Tests.Support;

namespace Reprise.Tests.Docs;

/// <summary>
/// Follows the tutorial as a reader would: the template's files, with the page's own blocks added to them.
/// </summary>
internal sealed partial class RpgTutorialTests
{
    private static readonly string Template = Checkout.PathOf("Frontend/Template/Content");

    [Test]
    public void The_template_passes_its_own_test() =>
        Play(Build(TemplateFiles()), File.ReadAllText(Path.Join(Template, "Tests/Replays/spare.txt")));

    [Test]
    public void The_tutorial_compiles_as_it_is_written_and_passes_both_tests()
    {
        var page = File.ReadAllText(Checkout.PathOf("Docs/rpg-tutorial.md")).ReplaceLineEndings("\n");
        var blocks = SavedBlock().Matches(page).ToDictionary(
            match => match.Groups["path"].Value, match => match.Groups["text"].Value);
        var files = TemplateFiles();
        void InsertAfter(string path, string anchor, string text) =>
            files[path] = Encoding.UTF8.GetBytes(
                Regex.Replace(Encoding.UTF8.GetString(files[path]), $"{Regex.Escape(anchor)}.*\n", match => match.Value + text));

        var edit = StoryEdit().Match(page);
        InsertAfter("Game/Story.cs", edit.Groups["anchor"].Value, edit.Groups["line"].Value);
        InsertAfter(
            "Game/Assets/maps/parlour.tmj", "\"name\": \"objects\"", MapEdit().Match(page).Groups["text"].Value);
        files["Game/Assets/maps/cellar.tmj"] = File.ReadAllBytes(Checkout.PathOf("Docs/Samples/tutorial/cellar.tmj"));
        foreach (var (path, text) in blocks)
        {
            Assert.That(
                File.ReadAllText(Checkout.PathOf($"Docs/Samples/tutorial/{Path.GetFileName(path)}")).ReplaceLineEndings("\n"),
                Is.EqualTo(text));
            files[path] = Encoding.UTF8.GetBytes(text);
        }

        var newGame = Build(files);

        Play(newGame, blocks["Tests/Replays/cheese.txt"]);
        Play(newGame, File.ReadAllText(Path.Join(Template, "Tests/Replays/spare.txt")));
    }

    private static Dictionary<string, byte[]> TemplateFiles() => Directory.GetFiles(Path.Join(Template, "Game"), "*.cs")
        .Concat(Directory.GetFiles(Path.Join(Template, "Game/Assets"), "*", SearchOption.AllDirectories))
        .ToDictionary(path => Path.GetRelativePath(Template, path).Replace('\\', '/'), File.ReadAllBytes);

    private static Func<Simulation> Build(Dictionary<string, byte[]> files)
    {
        const string Game = "Game/";
        var sources = files.Where(
            file => file.Key.EndsWith(".cs", StringComparison.Ordinal) && file.Key != "Game/Program.cs")
            .Select(
                file => Encoding.UTF8.GetString(file.Value).Replace("Curtain.Raiser", "MyGame", StringComparison.Ordinal));
        var assets = files.Where(file => file.Key.StartsWith("Game/Assets/", StringComparison.Ordinal))
            .Select(
                file => new ResourceDescription(file.Key[Game.Length..], () => new MemoryStream(file.Value), isPublic: true));
        using var image = new MemoryStream();
        Assert.That(Compiler.Compile([.. sources]).Emit(image, manifestResources: assets).Success);
        image.Position = 0;
        var story =
            new AssemblyLoadContext("Tutorial").LoadFromStream(image).GetType("MyGame.Story", throwOnError: true)!;
        return () => (Simulation)Activator.CreateInstance(story)!;
    }

    private static void Play(Func<Simulation> newGame, string inputs)
    {
        var text = InputText.Parse(inputs);
        var warnings = new List<string>();

        var result = HeadlessRun.Play(newGame(), new() { Inputs = text, SyncTestDepth = 2, Warn = warnings.Add });

        Assert.That(result.Frame, Is.EqualTo(text.Frames));
        Assert.That(warnings, Is.Empty);
    }

    [GeneratedRegex(@"Save (?:it|this) as `(?<path>[^`]+)`[^\n]*\n\n```\w+\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex SavedBlock();

    [GeneratedRegex("```json\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex MapEdit();

    [GeneratedRegex("add `(?<line>[^`]+)` on the line after `(?<anchor>[^`]+)`")]
    private static partial Regex StoryEdit();
}
