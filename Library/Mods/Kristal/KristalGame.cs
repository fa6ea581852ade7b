using Reprise.Core;
using Reprise.Core.Numerics;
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
using Reprise.Mods.Files;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Kristal;

/// <summary>Plays a Kristal mod. It begins in the encounter or on the map that the mod names, and with neither it offers the encounters.</summary>
public sealed class KristalGame : Rpg, IMultitrack
{
    private const int LoopCount = 8;
    private const int TrackCount = 4;

    private readonly Music[] channels;
    private readonly KristalMod mod;
    private readonly Bridge bridge;
    private readonly Cutscene pickEncounter;
    private readonly LuaValue registryKey;
    private readonly LuaValue encountersKey;
    private readonly LuaValue wavesKey;

    /// <summary>Makes a game of a mod. None of the mod's scripts runs until the game is started.</summary>
    public KristalGame(KristalMod mod)
        : base(mod.Name, mod.Assets)
    {
        this.mod = mod;
        Loops = [.. Enumerable.Range(1, LoopCount).Select(number => new Music(State, Assets.Sounds, $"Music.Loop{number}"))];
        Music[] tracks = [.. Enumerable.Range(2, TrackCount - 1).Select(number => new Music(State, Assets.Music, $"Music.Track{number}"))];
        channels = [.. Loops, .. tracks];
        bridge = new(this, mod);
        (registryKey, encountersKey, wavesKey) = (bridge.Lua.Key("Registry"), bridge.Lua.Key("encounters"), bridge.Lua.Key("waves"));
        pickEncounter = new(this, "pick an encounter", script => script
            .Do(OfferEncounters)
            .WaitUntil(() => !Dialogue.IsOpen)
            .Do(() => Choose(Encounters[Dialogue.Answer], null))
            .Battle(bridge.Kinds.Battle)
            .Do(Flow.ReturnToTitle));
        ScriptedSceneHost.Adopt(bridge);

        // What has been made so far is the engine's, or follows from the files.
        Declarations.Clear();
        Declarations.Add(() => mod.FirstEditionFingerprint, DeclarationScope.FirstEdition);
        Declarations.Add(mod.Data, DeclarationScope.Data);
        Declarations.Add($"scripts {mod.Latest.Scripts.Hash}", DeclarationScope.Script);
        KristalStory.AddTo(this, bridge);
        var natives = new LaterNatives(bridge, [Music, .. tracks]);
        var rewind = KristalStory.NewRewind(this, bridge);
        bridge.Lua.Follow(this, () =>
        {
            natives.Bind();
            rewind.Bind();
        });
    }

    /// <summary>The ids of the mod's encounters, once the game has been started.</summary>
    public IReadOnlyList<string> Encounters => Names(encountersKey);

    /// <summary>The ids of the mod's waves, once the game has been started.</summary>
    public IReadOnlyList<string> Waves => Names(wavesKey);

    /// <summary>The sounds that are looping, and then any music beside the first piece.</summary>
    public IReadOnlyList<Music> Channels => channels;

    internal IReadOnlyList<Music> Loops { get; }

    internal Bridge Bridge => bridge;

    internal override Buttons HurryButtons => Buttons.Cancel;

    internal override bool BeginsAtOnce => mod.Manifest.Text("map") is not null;

    private bool IsPlaced => Conditions.Options.Keys.Any(option => option is MapOption or ShopOption or CutsceneOption);

    internal override void Announce(Behaviour kind)
    {
    }

    internal override void OnStandStill()
    {
        try
        {
            bridge.Lua.SetClock(Rollback.Rewind.WorldFrame);
            bridge.Pen.Reset();
            base.OnStandStill();
        }
        catch (LuaException error)
        {
            throw error.WithTraceback();
        }
    }

    internal override void BeginAt(string? map, string? shop, string? cutscene)
    {
        string[] NamesOf(string kind) => [.. bridge.Items(bridge.Engine("names", bridge.String(kind))).Select(bridge.Text).Distinct().Order(StringComparer.Ordinal)];
        string? Resolved(string option, string? id, string kind) => id is null ? null : Resolve(option, id, NamesOf(kind));

        (map, shop, cutscene) = (Resolved(MapOption, map, "maps"), Resolved(ShopOption, shop, "shops"), Resolved(CutsceneOption, cutscene, "world_cutscenes"));
        map ??= mod.Manifest.Text("map") ?? NamesOf("maps").FirstOrDefault();
        bridge.Engine("begin", bridge.String(map), bridge.String(shop), bridge.String(cutscene));
    }

    internal override (Encounter? Encounter, Wave? Wave) ChooseStart(string? encounter, string? wave)
    {
        foreach (var warning in mod.Warnings.Concat(mod.Notes))
        {
            Emit(new(CueKind.Warning, warning));
        }

        bridge.Boot();
        Submods.Load();
        encounter ??= wave is not null || IsPlaced ? null : mod.Manifest.Text("encounter");
        Choose(encounter is null ? null : Resolve(EncounterOption, encounter, Encounters), wave is null ? null : Resolve(WaveOption, wave, Waves));
        return (encounter is null ? null : bridge.Kinds.Battle, wave is null ? null : bridge.Kinds.Wave);
    }

    /// <inheritdoc/>
    protected override void OnTitle(StageObject scene)
    {
        var sheet = scene.Add(Rectangles.Create());
        (sheet.Size, sheet.Color) = (new(DrawList.Width, DrawList.Height), Palette.Dusk);
        Heading(scene, mod.Manifest.Text("name") ?? mod.Name, 100, 3, Palette.Gold);
        Heading(scene, mod.Manifest.Text("subtitle") ?? "", 190, 1, Palette.Grey);
    }

    /// <inheritdoc/>
    protected override void OnNewGame(Party party)
    {
        for (var size = bridge.Engine("newGame").Number; party.Count < size;)
        {
            party.Add(bridge.Kinds.Hero);
        }
    }

    /// <inheritdoc/>
    protected override void OnBegin(StageObject scene)
    {
        if (BeginsAtOnce)
        {
            BeginAt(null, null, null);
        }
        else
        {
            Cutscenes.Play(pickEncounter);
        }
    }

    /// <inheritdoc/>
    protected override void OnStart(StartConditions conditions)
    {
        try
        {
            base.OnStart(conditions);
        }
        catch (LuaException error)
        {
            throw error.WithTraceback();
        }
    }

    /// <inheritdoc/>
    protected override void Tick(Inputs inputs)
    {
        try
        {
            // In the first edition, preUpdate saw whatever buttons the tick before had left behind.
            if (Editions.Engine >= 2)
            {
                Seats.ReadButtons();
            }

            bridge.BeforeTick();
            base.Tick(inputs);
            bridge.AfterTick();
        }
        catch (LuaException error)
        {
            throw error.WithTraceback();
        }

        foreach (var channel in channels)
        {
            // A script may pause its music, and says so again on each tick that it runs.
            var staysPaused = channel.IsPaused && !Loops.Contains(channel);
            channel.IsPaused = staysPaused || Flow.Screen != Screen.Playing;
            channel.Update();
        }
    }

    /// <inheritdoc/>
    protected override void AddToDigest(ref Digest digest)
    {
        base.AddToDigest(ref digest);
        if (DigestVersion >= 2)
        {
            KristalOutcome.AddTo(ref digest, bridge.Lua);
        }
    }

    private static void Heading(StageObject scene, string text, int top, int scale, Color color)
    {
        var line = scene.AddText(Markup.Escape(text));
        (line.Scale, line.Size, line.Color) = (new(scale, scale), new(600 / scale, 0), color);
        line.Position = new((Fixed)(DrawList.Width - (line.Label.Extent.X.Floor() * scale)) / 2, top);
    }

    // No script runs, so asking between ticks changes nothing.
    private List<string> Names(LuaValue kind)
    {
        var (lua, names) = (bridge.Lua, new List<string>());
        if (lua.RawGet(lua.Globals, registryKey) is { Type: LuaType.Table } registry && lua.RawGet(registry, kind) is { Type: LuaType.Table } classes)
        {
            for (var key = LuaValue.Nil; lua.Next(classes, ref key, out _);)
            {
                names.Add(lua.TextOf(key));
            }
        }

        return [.. names.Order(StringComparer.Ordinal)];
    }

    private void Choose(string? encounter, string? wave) => bridge.Engine("choose", bridge.String(encounter), bridge.String(wave), encounter is not null || (!BeginsAtOnce && !IsPlaced));

    private void OfferEncounters()
    {
        if (Encounters is [_, ..] names)
        {
            Dialogue.Ask("* Which encounter?", [.. names.Select(Markup.Escape)]);
            return;
        }

        Flow.ReturnToTitle();
        Emit(new(CueKind.Warning, $"{mod.Name} has no encounters, and its mod.json names no map"));
    }
}
