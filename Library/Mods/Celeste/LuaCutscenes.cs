using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Upgrades;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;
using Reprise.Lua;
using Reprise.Mods.Files;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Celeste;

/// <summary>
/// Cutscenes written as Lua files in the manner of Celeste's Lua Cutscenes, with <c>onBegin</c>, <c>onTalk</c>, <c>onEnd</c>,
/// <c>onEnter</c>, <c>onStay</c> and <c>onLeave</c>. Each becomes a cutscene of the game, which a map can name.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The Lua state is a region of the game's, and lasts as long as the game.")]
public sealed partial class LuaCutscenes
{
    private const string Folder = "cutscenes/";

    private readonly Rpg game;
    private readonly LuaState lua;
    private readonly LuaReference natives;
    private readonly LuaReference runtime;
    private readonly Interop interop;
    private readonly LuaValue stepKey;

    /// <summary>Adds the Lua files under <c>cutscenes</c> to a game that is being constructed. Their lines are in <c>Dialog/English.txt</c>.</summary>
    public LuaCutscenes(Rpg game, IEnumerable<AssetFile> files)
        : this(game, [.. files])
    {
    }

    private LuaCutscenes(Rpg game, List<AssetFile> files)
        : this(new SceneHost(game), new ContentScripts(game, "cutscenes", files), files, NameOf, files.At(Dialog.Path))
    {
    }

    /// <param name="host">The game, and where its flags and its people are.</param>
    /// <param name="scripts">All that scripts may load.</param>
    /// <param name="files">Today's files, among which are the cutscenes and their lines.</param>
    /// <param name="nameOf">The id of a Lua file that may be a cutscene, or null.</param>
    /// <param name="savedLines">
    /// The file of lines as it was saved, which the first edition decodes in its own way.
    /// </param>
    internal LuaCutscenes(SceneHost host, IScriptSource scripts, List<AssetFile> files, Func<AssetFile, string?> nameOf,
        AssetFile? savedLines)
    {
        game = host.Game;
        var sources = new Sources(new(game, "celeste", usesShared: false), scripts);
        lua = new(game.State, new() { Name = "Scenes", Scripts = sources, Print = line => game.Emit(new(CueKind.Log, Encoding.UTF8.GetString(line))) });
        (natives, runtime, stepKey) = (lua.Keep(lua.NewTable()), lua.Keep(lua.NewTable()), lua.Key("step"));
        interop = new(game, lua);
        var alongside = new Cutscene(game, ".lua routine", script => script.WaitUntil(() => Run(stepKey, Kristal.Arguments.Pack(game.Cutscenes.Current)).IsTruthy));
        var dialog = new Dialog(files.At(Dialog.Path), Editions.LatestEngine);
        var firstDialog = new Lazy<Dialog>(() => new(savedLines, edition: 1));
        new SceneNatives(host, lua, lua.Get(natives), interop,
            () => game.Editions.Engine == 1 ? firstDialog.Value : dialog, alongside).Bind();
        lua.Follow(game);
        game.ListingStrings += dialog.AddTo;
        Allow(typeof(Calc), "monocle.calc").Allow<Facing>();

        foreach (var file in files.Where(file => Path.GetExtension(file.Path).ToLowerInvariant() is ".lua" or ".txt").OrderBy(file => file.Path, StringComparer.Ordinal))
        {
            var name = file.Path.EndsWith(".lua", StringComparison.OrdinalIgnoreCase) ? nameOf(file) : null;
            if (name is not null || file == dialog.File)
            {
                Add(name, file);
            }
        }
    }

    /// <summary>The cutscene of a file, by its path below <c>cutscenes</c> without the extension.</summary>
    public Cutscene this[string name] => game.Cutscenes.All[name];

    /// <summary>
    /// Lets scripts use a type, as <c>require("#NAME")</c>: its own public static members, its values if it is an enum, and if it is
    /// a behaviour, its methods that take the object first. What they change must be in the game's state.
    /// </summary>
    /// <param name="type">The type.</param>
    /// <param name="name">What scripts call it, besides its full name and its short one.</param>
    public LuaCutscenes Allow([DynamicallyAccessedMembers(Interop.Reachable)] Type type, string? name = null)
    {
        interop.Allow(type, null, name);
        return this;
    }

    /// <summary>Lets scripts use an enum's values. Under NativeAOT, <c>Allow(typeof(TEnum))</c> works too, but has a warning.</summary>
    /// <param name="name">What scripts call it, besides its full name and its short one.</param>
    [UnconditionalSuppressMessage("Trimming", "IL2087", Justification = "An enum declares only fields, which are always kept.")]
    public LuaCutscenes Allow<[DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.PublicFields)] TEnum>(string? name = null)
        where TEnum : struct, Enum => Allow(typeof(TEnum), name);

    /// <summary>Lets scripts use the public members of one object, as <c>require("#NAME")</c>.</summary>
    /// <remarks>A trimmed program keeps the members of <typeparamref name="T"/>, so that must be the object's own class.</remarks>
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "The members of T are kept.")]
    public LuaCutscenes Allow<[DynamicallyAccessedMembers(Interop.Reachable)] T>(string name, T target)
        where T : class => Allow(name, (object)target);

    /// <summary>Lets scripts use the public members of an object whose class isn't known at build time.</summary>
    [RequiresUnreferencedCode("Trimming may remove the object's members. Pass it as its own class, not as an object.")]
    public LuaCutscenes Allow(string name, object target)
    {
        interop.Allow(target.GetType(), target, name);
        return this;
    }

    /// <summary>Whether a script defines one of the callbacks.</summary>
    internal static bool IsScene(AssetFile file) => Callback().IsMatch(TextFile.Decode(file.Read()));

    [GeneratedRegex(@"(?<!local\s+|--.*)\bfunction\s+on(Begin|Talk|End|Enter|Stay|Leave)\s*\(|^on(Begin|Talk|End|Enter|Stay|Leave)\s*=\s*function\b(?![^\n]*,\s*$)", RegexOptions.Multiline, matchTimeoutMilliseconds: 10_000)]
    private static partial Regex Callback();

    private void Add(string? name, AssetFile file)
    {
        var text = TextContent.FirstEditionText(file);
        game.Declarations.Add($"{file.Path} {text}", DeclarationScope.FirstEdition);
        if (name is null)
        {
            // Lines are looked up as they are said, so a saved frame doesn't depend on them.
            game.Declarations.Add($"lines {text}", DeclarationScope.Script);
        }

        if (name is not null && Callback().Matches(text) is { Count: > 0 } callbacks && game.Cutscenes.All.Find(name) is null)
        {
            _ = new Cutscene(game, name, script => script
                .Do(() => Run(lua.NewString("begin"), lua.NewString(file.Path), HandleOf(game.Cutscenes.Subject)))
                .WaitUntil(() => Run(stepKey).IsTruthy))
            {
                LetsPlayerMove = true,
                IsCutShortBySkip = true,
                IsOnlyContact = !callbacks.Any(callback => callback.Groups[1].Value + callback.Groups[2].Value is "Begin" or "Talk"),
                OnEnd = wasSkipped => Run(lua.NewString("finish"), wasSkipped),
                OnContact = (area, contact) => Run(lua.NewString("touch"), lua.NewString(file.Path), HandleOf(area), (int)contact),
            };
        }
    }

    private static string? NameOf(AssetFile file) =>
        file.Path.StartsWith(Folder, StringComparison.OrdinalIgnoreCase) ? file.Path[Folder.Length..^".lua".Length] : null;

    private static LuaValue HandleOf(StageObject self) => self.Exists ? Kristal.Arguments.Pack(self.Handle) : LuaValue.Nil;

    private LuaValue Run(LuaValue name, params ReadOnlySpan<LuaValue> arguments)
    {
        try
        {
            lua.SetClock(game.Frame);
            return lua.Call(lua.RawGet(lua.Get(runtime), stepKey).IsNil ? Boot(name, arguments) : lua.RawGet(lua.Get(runtime), name), arguments);
        }
        catch (LuaException error)
        {
            throw error.WithTraceback();
        }
    }

    // Our scripts run on first use. That may collect garbage, so the values of the call that is waiting are kept meanwhile.
    private LuaValue Boot(LuaValue name, ReadOnlySpan<LuaValue> arguments)
    {
        var kept = arguments.ToArray().Append(name).Select(lua.Keep).ToList();
        lua.Random = new(game.Random.NextBits());
        foreach (var script in Sources.Prelude)
        {
            lua.Call(lua.LoadFile(script), lua.Get(natives), lua.Get(runtime));
        }

        kept.ForEach(lua.Release);
        return lua.RawGet(lua.Get(runtime), name);
    }

    private sealed class Sources(BuiltInScripts builtIn, IScriptSource scripts) : IScriptSource
    {
        private const string Ours = "[reprise]/celeste/";

        public static string[] Prelude { get; } = [Ours + "values.lua", Ours + "routines.lua", Ours + "helpers.lua", Ours + "scenes.lua"];

        public byte[]? Read(string path) => Prelude.Contains(path) ? builtIn.Read(path[Ours.Length..]) : scripts.Read(path);
    }
}
