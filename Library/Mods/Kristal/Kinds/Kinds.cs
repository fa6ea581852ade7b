using Reprise.Game.Staging;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>The behaviour behind each of Kristal's classes. All of a mod's subclasses of one share it.</summary>
internal sealed class Kinds(Bridge bridge)
{
    public ScriptedBattle Battle { get; } = new(bridge);

    public ScriptedHero Hero { get; } = new(bridge);

    public ScriptedEnemy Enemy { get; } = new(bridge);

    public ScriptedWave Wave { get; } = new(bridge);

    public ScriptedSoul Soul { get; } = new(bridge);

    public ScriptedSolid Solid { get; } = new(bridge);

    public ScriptedWorld World { get; } = new(bridge);

    public ScriptedShop Shop { get; } = new(bridge);

    public StageObject Create(string kind) => kind == "root" ? bridge.Game.Stage.Root : Named(kind).Create();

    private Behaviour Named(string kind) => kind switch
    {
        "object" => bridge.Game.Stage.Plain,
        "sprite" => bridge.Game.Sprites,
        "text" => bridge.Game.Labels,
        "bullet" => bridge.Game.Battle.Dodging.PlainBullet,
        "arena" => bridge.Game.Battle.Dodging.Arenas,
        "battle" => Battle,
        "hero" => Hero,
        "enemy" => Enemy,
        "wave" => Wave,
        "soul" => Soul,
        "solid" => Solid,
        "world" => World,
        "shop" => Shop,
        _ => bridge.Game.Behaviours.Find(kind) ?? throw new LuaException($"there is no kind of object called \"{kind}\""),
    };
}
