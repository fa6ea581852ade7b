using Reprise.Core;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Viewing;
using Reprise.Mods.Kristal;
using Reprise.Replays;
using Reprise.Replays.Searching;
using Reprise.Tests.Mods;

namespace Reprise.Tests.Frontend.Viewing;

/// <summary>
/// A mod whose wave fires one bullet at the soul, and a replay in which the soul stands still and is hit.
/// </summary>
internal sealed class Ambush : IDisposable
{
    public const int Frames = 120;

    private const string Wave = """
        local Ambush = Class(Wave)
        function Ambush:onStart()
            self.shot = self:spawnBullet("ray", 480, Game.battle.soul.y, math.pi)
            self.shot:setSize(8, 8)
        end
        function Ambush:update()
            if Input.down("menu") then error("boom") end
        end
        return Ambush
        """;

    public Ambush()
    {
        Folder.Write("scripts/battle/waves/ambush.lua", Wave);
        var mod = new KristalMod(Folder.Path);
        NewGame = () => new KristalGame(mod);
        var text = Folder.Scratch.Write("run.txt", $"start encounter keeper\nstart wave ambush\n{Frames}");
        RecordedRun.Read(text).Write(Replay, NewGame());
        Hit = HealthChangesIn(Replay).Single();
    }

    public ModFolder Folder { get; } = new();

    public Func<Simulation> NewGame { get; }

    public string Replay => Folder.Scratch.PathOf("run.replay");

    /// <summary>What <c>when</c> says of the hit.</summary>
    public FieldChange Hit { get; }

    public RunSource Source => new(RecordedRun.Read(Replay), () => new RpgAdapter((KristalGame)NewGame()));

    public List<FieldChange> HealthChangesIn(string path) =>
        new FieldSearch(RecordedRun.Read(path), NewGame)
            .Changes(new("Battle.Party[*].Health"), from: 1)
            .SelectMany(changes => changes)
            .ToList();

    public void Dispose() => Folder.Dispose();
}
