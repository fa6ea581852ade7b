using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>The enemies' turn: their waves, the arena and the soul, from when they appear to when they go.</summary>
public sealed class Dodging
{
    private const int CrackTick = 45;
    private const int GoneTick = 135;

    internal static readonly Vec2 Centre = new(320, 172);
    internal static readonly Vec2 UsualSize = new(142, 142);

    private readonly Rpg game;
    private readonly Cell<DodgingState> state;
    private readonly StateList<Handle<Node>> waves;
    private readonly StateList<Handle<Node>> props;
    private readonly StateList<Handle<Node>> souls;

    internal Dodging(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<DodgingState>("Battle.Dodging");
        waves = game.State.List<Handle<Node>>("Battle.Dodging.Waves");
        props = game.State.List<Handle<Node>>("Battle.Dodging.Props");
        souls = game.State.List<Handle<Node>>("Battle.Dodging.Souls");
        WaveData = new(game.State, "Battle.Waves");
        SoulData = new(game.State, "Battle.Souls");
        Bullets = new(game.State, "Battle.Bullets");
        SolidData = new(game.State, "Battle.Solids");
        Contacts = new(game);
        BulletBatch = new(game, Bullets);
        PlainSoul = new(game, "soul", this);
        PlainBullet = new(game, "bullet", this);
        Solids = new(game, "solid", this);
        Arenas = new(game);
    }

    /// <summary>The arena, which exists only while there is one.</summary>
    public StageObject Arena => game.Stage[Now.Arena];

    /// <summary>The souls: one for each player who is present.</summary>
    public Roster Souls => new(game.Stage, souls);

    /// <summary>The first soul, which exists only while there is one.</summary>
    public StageObject Soul => Souls.Count == 0 ? game.Stage[default] : Souls[0];

    /// <summary>The kind of object that arenas are.</summary>
    public Arena Arenas { get; }

    /// <summary>The kind of bullet that is only a sprite with physics.</summary>
    public Bullet PlainBullet { get; }

    /// <summary>The kind of solid that is a filled rectangle.</summary>
    public Solid Solids { get; }

    /// <summary>How long the waves have run. Grazing moves it on.</summary>
    public ref Seconds Clock => ref Now.Clock;

    internal ref Seconds Length => ref Now.Length;

    internal Component<WaveState> WaveData { get; }

    internal Component<SoulState> SoulData { get; }

    internal Component<BulletState> Bullets { get; }

    internal Component<SolidState> SolidData { get; }

    internal Contacts Contacts { get; }

    internal BulletBatch BulletBatch { get; }

    internal Soul PlainSoul { get; }

    private ref DodgingState Now => ref state.Value;

    private Battle Battle => game.Battle;

    /// <summary>One of the souls at random, to aim at.</summary>
    public StageObject AnySoul() => Souls.Count > 1 ? Souls[game.Random.Next(Souls.Count)] : Soul;

    /// <summary>Has an object removed when the waves end.</summary>
    internal void Own(StageObject prop)
    {
        // Looking for those that have gone only at each doubling keeps an endless wave's list short, cheaply.
        for (var i = int.IsPow2(props.Count) ? props.Count - 1 : -1; i >= 0; i--)
        {
            if (!game.Stage[props[i]].Exists)
            {
                props[i] = props[props.Count - 1];
                props.RemoveAt(props.Count - 1);
            }
        }

        props.Add(prop.Handle);
    }

    internal void CountDownInvulnerability()
    {
        foreach (var soul in Souls)
        {
            soul.Soul.Invulnerability -= game.Stage.Rate;
        }
    }

    /// <summary>Moves the clock on for a graze, except in the last third of a second.</summary>
    internal void Hurry(Seconds time) => Now.Clock += Now.Clock < Now.Length - (1 / 3.0) ? time : default;

    /// <summary>Launches the wave that each enemy chooses, or else one wave for those that have it.</summary>
    internal void LaunchChosen(Wave? only)
    {
        for (var i = 0; i < Battle.Enemies.Count; i++)
        {
            var enemy = Battle.Enemies[i];
            var kind = (Enemy)Battle.Enemies[i].Behaviour;
            var wave = only is null ? kind.SelectWave(enemy) : kind.Waves.Contains(only) || !AnyoneHas(only) ? only : null;
            enemy.Enemy.Wave = wave is null ? default : Launch(wave).Handle;
            enemy.Enemy.WaveOverride = default;
            enemy.Enemy.Target = game.Party.PickStanding().Handle;
        }
    }

    /// <summary>Adds a wave to this turn's, in place of those that have been removed.</summary>
    internal StageObject Launch(StageObject wave)
    {
        while (waves.Count > 0 && !game.Stage[waves[0]].IsOnStage)
        {
            waves.RemoveAt(0);
        }

        wave.IsActive = false;
        wave.IsKept = true;
        waves.Add(wave.Handle);
        return Battle.Root.Add(wave);
    }

    /// <summary>Makes an object a player's soul, in place of the one that they have.</summary>
    internal void Ensoul(StageObject soul)
    {
        for (var i = souls.Count - 1; i >= 0; i--)
        {
            if (!Souls[i].IsOnStage || Souls[i].Soul.Player == soul.Soul.Player)
            {
                Souls[i].Remove();
                souls.RemoveAt(i);
            }
        }

        souls.Add(Battle.Root.Add(soul).Handle);
    }

    internal void Prepare(Wave? only)
    {
        var followsKeptWaves = Battle.Encounter.KeepsWaves;
        Battle.Encounter.LaunchWaves(only);
        if (followsKeptWaves)
        {
            CloseArena();
        }

        var plan = MergedPlan();
        var middle = plan.HasArena ? (plan.ArenaPosition ?? Centre).Floor() : Centre;
        if (plan.HasArena)
        {
            var arena = Battle.Root.Add(Battle.Encounter.CreateArena(middle));
            Now.Arena = arena.Handle;
            arena.Rotation = plan.ArenaRotation;
            Arenas.SetShape(arena, plan.ArenaShape == default ? Battles.Arena.Rectangle(plan.ArenaSize ?? UsualSize) : game.Stage.Points[plan.ArenaShape]);
        }

        if (!plan.HasNoSoul)
        {
            SendSouls(plan.SoulPosition ?? middle + plan.SoulOffset);
        }

        EachWave(static (wave, self) => wave.OnArenaEnter(self));
    }

    internal void Begin()
    {
        Now.Clock = Now.Length = default;
        foreach (var handle in waves)
        {
            var wave = game.Stage[handle];
            Now.Length = wave.Wave.Duration > Now.Length ? wave.Wave.Duration : Now.Length;
            wave.IsActive = true;
            ((Wave)wave.Behaviour).OnStart(wave);
        }
    }

    /// <summary>Moves the clock on, and says whether every wave has finished and may end.</summary>
    internal bool Update()
    {
        Now.Clock += game.Stage.DeltaTime;
        var done = true;
        foreach (var handle in waves)
        {
            var wave = game.Stage[handle];
            wave.Wave.IsFinished |= wave.Wave.Duration >= 0 && Now.Clock >= wave.Wave.Duration;
            done &= wave.Wave.IsFinished & ((Wave)wave.Behaviour).CanEnd(wave);
        }

        return done;
    }

    internal void End(bool partyFell)
    {
        if (!partyFell && Battle.Encounter.KeepsWaves)
        {
            return;
        }

        var sweeps = partyFell || !Battle.Encounter.WavesClearUp;
        foreach (var handle in waves)
        {
            if (game.Stage[handle] is { IsOnStage: true } wave)
            {
                ((Wave)wave.Behaviour).OnEnd(wave, partyFell);
                if (sweeps)
                {
                    wave.Remove();
                }
            }
        }

        if (sweeps)
        {
            RemoveBullets();
        }

        foreach (var prop in props)
        {
            game.Stage[prop].Remove();
        }

        props.Clear();
        if (partyFell)
        {
            LeaveSoulsAlone();
            return;
        }

        CloseArena();
        foreach (var soul in Souls)
        {
            ((Soul)soul.Behaviour).FlyTo(soul, HomeOf(soul.Soul.Player), leaving: true);
        }

        souls.Clear();
    }

    /// <summary>Tells the waves that the arena has closed, and lets them go.</summary>
    internal void Dismiss()
    {
        if (!Battle.Encounter.KeepsWaves)
        {
            EachWave(static (wave, self) => wave.OnArenaExit(self));
            Reset();
        }
    }

    internal void Reset()
    {
        EachWave(static (_, self) => self.IsKept = self.Node.Is(NodeFlags.Overridden));
        waves.Clear();
        props.Clear();
        souls.Clear();
        Now = default;
    }

    /// <summary>Breaks the soul when its time comes, and says whether the pieces have fallen.</summary>
    internal bool IsSoulGone(int ticks)
    {
        foreach (var soul in Souls)
        {
            if (ticks == CrackTick)
            {
                ((Soul)soul.Behaviour).Shatter(soul);
            }
        }

        return ticks >= GoneTick;
    }

    internal void AddToDigest(ref Digest digest)
    {
        foreach (var soul in Souls)
        {
            AddPlace(ref digest, "soul", soul);
        }

        foreach (var bullet in Bullets.Pool)
        {
            AddPlace(ref digest, "bullet", game.Stage[Bullets.Pool[bullet].Object]);
        }
    }

    private static void AddPlace(ref Digest digest, string name, StageObject thing)
    {
        if (thing.IsOnStage)
        {
            var place = default(Digest);
            place.Add(Symbol.Of("x"), thing.Position.X.Round());
            place.Add(Symbol.Of("y"), thing.Position.Y.Round());
            digest.Add(Symbol.Of(name), place);
        }
    }

    private void RemoveBullets()
    {
        foreach (var bullet in Bullets.Pool)
        {
            game.Stage[Bullets.Pool[bullet].Object].Remove();
        }
    }

    private void CloseArena()
    {
        if (Arena.Exists)
        {
            Arenas.Close(Arena);
        }

        Now.Arena = default;
    }

    private bool AnyoneHas(Wave wave) => Enumerable.Range(0, Battle.Enemies.Count).Any(i => ((Enemy)Battle.Enemies[i].Behaviour).Waves.Contains(wave));

    // Enemies that choose the same wave share one.
    private StageObject Launch(Wave kind)
    {
        foreach (var handle in waves)
        {
            if (game.Stage[handle].Behaviour == kind)
            {
                return game.Stage[handle];
            }
        }

        game.Announce(kind);
        return Launch(kind.Create());
    }

    // The arena is as large as any wave asks. For the rest, the last wave that cares has its way.
    private WaveState MergedPlan()
    {
        var newestFirst = new WaveState[waves.Count];
        for (var i = 0; i < newestFirst.Length; i++)
        {
            newestFirst[^(i + 1)] = game.Stage[waves[i]].Wave;
        }

        T? Wish<T>(Func<WaveState, T> of) =>
            newestFirst.Select(of).FirstOrDefault(wish => !EqualityComparer<T>.Default.Equals(wish, default));

        var sizes = newestFirst.Select(wave => wave.ArenaSize).OfType<Vec2>().ToList();
        return new()
        {
            HasArena = newestFirst.All(wave => wave.HasArena),
            HasNoSoul = Wish(wave => wave.HasNoSoul),
            ArenaSize = sizes.Count == 0 ? null : sizes.Aggregate(Vec2.Max),
            ArenaShape = Wish(wave => wave.ArenaShape),
            ArenaPosition = Wish(wave => wave.ArenaPosition),
            ArenaRotation = newestFirst.FirstOrDefault().ArenaRotation,
            SoulPosition = Wish(wave => wave.SoulPosition),
            SoulOffset = Wish(wave => wave.SoulOffset),
        };
    }

    private Vec2 HomeOf(int player) => game.Party.ObjectAt(player % game.Party.Count).Centre;

    internal void SendSouls(Vec2 start)
    {
        var players = Enumerable.Range(0, game.Players).Where(game.Seats.IsPresent).DefaultIfEmpty(0).ToList();
        foreach (var (place, player) in players.Index())
        {
            var soul = Battle.Encounter.CreateSoul(HomeOf(player));
            soul.Soul.Player = player;

            // A script may have given the first soul a colour that means something.
            if (player > 0 || soul.Color == game.SoulColors[0])
            {
                soul.Color = game.ColorOf(player);
            }

            ((Soul)soul.Behaviour).FlyTo(soul, start + new Vec2(((2 * place) + 1 - players.Count) * 10, 0), leaving: false);
            Ensoul(soul);
        }
    }

    private void LeaveSoulsAlone()
    {
        if (!Soul.IsOnStage)
        {
            Ensoul(PlainSoul.Create(Centre));
        }

        foreach (var child in Battle.Root.Children)
        {
            child.IsVisible = child.IsActive = Souls.IndexOf(child) >= 0;
        }

        foreach (var soul in Souls)
        {
            soul.Soul.Protection = 0;
            soul.Soul.CanMove = false;
            soul.Color = Palette.Cream;
            soul.Shake(new(3, 0), 0.1);
        }
    }

    private void EachWave(Action<Wave, StageObject> action)
    {
        foreach (var handle in waves)
        {
            action((Wave)game.Stage[handle].Behaviour, game.Stage[handle]);
        }
    }

    private struct DodgingState
    {
        public Seconds Clock;
        public Seconds Length;
        public Handle<Node> Arena;
    }
}
