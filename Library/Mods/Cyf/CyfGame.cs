using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Flow;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Lua;

namespace Reprise.Mods.Cyf;

/// <summary>Plays the encounters of a Create Your Frisk mod. It offers them all, unless it is started in one.</summary>
public sealed partial class CyfGame : Rpg, IMultitrack
{
    private const int ChannelCount = 15;

    private readonly CyfMod mod;
    private readonly Cutscene pickEncounter;
    private readonly Hero player;
    private readonly Wave loneWave;
    private readonly Music[] channels;
    private readonly CyfProgress progress;

    /// <summary>Makes a game of a mod. None of the mod's scripts runs until an encounter does.</summary>
    public CyfGame(CyfMod mod)
        : base(mod.Name, mod.Assets)
    {
        this.mod = mod;
        channels = [.. Enumerable.Range(1, ChannelCount).Select(number => new Music(State, Assets.Music, $"Music.Channel{number}"))];
        (player, loneWave) = (new(this, "player", null), new(this, "scripted wave"));
        Bridge = new(this, mod);
        pickEncounter = new(this, "pick an encounter", script => script
            .Do(OfferEncounters)
            .WaitUntil(() => !Dialogue.IsOpen)
            .Do(() => Choose(mod.Encounters[mod.Encounters.Count == 1 ? 0 : Dialogue.Answer], null))
            .Battle(Bridge.Encounter)
            .Do(Flow.ReturnToTitle));

        ListingStrings += template =>
            template.Warn("a CYF mod draws its text letter by letter, which can't be translated");

        // What has been made so far is the engine's.
        Declarations.Clear();
        Declarations.Add(() => mod.FirstEditionFingerprint(withStrays: true), DeclarationScope.FirstEdition);
        Declarations.Add(mod.Data, DeclarationScope.Data);
        Declarations.Add($"scripts {mod.Latest.Own.Scripts.Hash}", DeclarationScope.Script);
        Bridge.BindScripts();
        progress = new(Bridge);
        Saves.Scripts = progress;
    }

    /// <inheritdoc/>
    public override bool ReadsDesk => true;

    /// <inheritdoc/>
    public IReadOnlyList<Music> Channels => channels;

    internal Bridge Bridge { get; }

    internal override IDataFolder? DataFolder => new CyfDataFolder(mod);

    internal override bool WasCalled(string name) => mod.WasCalled(name);

    // The first edition hashed every file, so its own replay, once written into the mod's folder, made that another version.
    internal override bool HasContent(ContentId content, int engineEdition)
    {
        if (base.HasContent(content, engineEdition))
        {
            return true;
        }

        if (engineEdition != 1)
        {
            return false;
        }

        var declarations = Submods.Needs(1).Append(mod.FirstEditionFingerprint(withStrays: false));
        return content == new ContentId(mod.Name, HashOf(declarations, edition: 1));
    }

    internal override (Encounter? Encounter, Wave? Wave) ChooseStart(string? encounter, string? wave)
    {
        foreach (var warning in mod.Warnings.Concat(mod.Notes))
        {
            Emit(new(CueKind.Warning, warning));
        }

        Bridge.Boot();
        if (encounter is not null)
        {
            Choose(Named(EncounterOption, encounter, mod.Encounters), wave is null ? null : Named(WaveOption, wave, mod.Waves));
        }

        return (encounter is null ? null : Bridge.Encounter, wave is null ? null : loneWave);
    }

    internal override void BeginAt(string? map, string? shop, string? cutscene) =>
        throw new InputException($"{mod.Title} is a Create Your Frisk mod, whose overworld is built from Unity scenes and is not supported. Only --encounter and --wave are.");

    // All encounters share one kind, and all waves another, so the scripts announce them by name.
    internal override void Announce(Behaviour kind)
    {
    }

    internal override void OnStandStill()
    {
        try
        {
            base.OnStandStill();
        }
        catch (LuaException error)
        {
            throw Located(error);
        }
    }

    /// <inheritdoc/>
    protected override void OnTitle(StageObject scene)
    {
        var sheet = scene.Add(Rectangles.Create());
        (sheet.Size, sheet.Color) = (new(DrawList.Width, DrawList.Height), Palette.Dusk);
        var heading = scene.Add(Bridge.Heading.Create());
        heading.Position = new(DrawList.Width / 2, 90);
    }

    /// <inheritdoc/>
    protected override void OnNewGame(Party party) => party.Add(player);

    /// <inheritdoc/>
    protected override void OnBegin(StageObject scene) => Cutscenes.Play(pickEncounter);

    /// <inheritdoc/>
    protected override void Tick(Inputs inputs)
    {
        try
        {
            Bridge.BeforeTick(inputs.Desk);
            base.Tick(inputs);
        }
        catch (LuaException error)
        {
            throw Located(error);
        }

        foreach (var channel in channels)
        {
            if (!Battle.IsActive)
            {
                channel.Stop();
            }
            else if (Flow.Screen != Screen.Playing)
            {
                channel.IsPaused = true;
            }
        }
    }

    /// <inheritdoc/>
    protected override void AddToDigest(ref Digest digest)
    {
        base.AddToDigest(ref digest);
        if (DigestVersion >= 2)
        {
            progress.AddTo(ref digest);
        }
    }

    [GeneratedRegex(@"^\[reprise\]/\S+:\d+: ")]
    private static partial Regex OurPlace();

    [GeneratedRegex(@"^\t((?!\[reprise\]|\[C\])[^\n]+?:\d+: )", RegexOptions.Multiline)]
    private static partial Regex ModsPlace();

    // An error that the engine's scripts raise is about the line of the mod that called them, or else about the encounter.
    private SimulationException Located(LuaException error)
    {
        var message = OurPlace().Replace(
            error.Message, _ => ModsPlace().Match(error.Traceback) is { Success: true } place ? place.Groups[1].Value : $"Lua/Encounters/{Bridge.Chosen}.lua: ");
        return new(mod.WithRealPaths($"{message}\n{error.Traceback}".TrimEnd()), error);
    }

    private string Named(string kind, string id, IReadOnlyList<string> names) => names.FirstOrDefault(name => id.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? names.FirstOrDefault(name => id.Equals(name + ".lua", StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException($"{mod.Title} has no {kind} called \"{id}\". It has: {string.Join(", ", names)}.");

    private void Choose(string encounter, string? wave) => Bridge.Engine("choose", Spelt(encounter), Spelt(wave));

    private LuaValue Spelt(string? name) => name is null ? LuaValue.Nil : Bridge.String(mod.Spelling(name, Editions.Engine));

    // The state has the answers' text, so that can't follow the letter case of the files.
    private string Caption(string encounter)
    {
        var name = mod.Spelling(encounter, Editions.Engine);
        var first = name.AsSpan().IndexOfAnyInRange('A', 'z');
        return Editions.Engine == 1 || first < 0 ? name : $"{name[..first]}{char.ToUpperInvariant(name[first])}{name[(first + 1)..]}";
    }

    private void OfferEncounters()
    {
        if (mod.Encounters.Count > 1)
        {
            Dialogue.Ask("* Which encounter?", [.. mod.Encounters.Select(Caption).Select(Markup.Escape)]);
        }
    }
}
