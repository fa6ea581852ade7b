using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>The natives that the first edition lacked. Saved heaps refer to natives by their order, so new ones go last.</summary>
/// <param name="bridge">The game and its Lua state.</param>
/// <param name="tracks">The channels for music, of which the first is the game's own.</param>
internal sealed class LaterNatives(Bridge bridge, IReadOnlyList<Music> tracks)
{
    private readonly Rpg game = bridge.Game;
    private readonly Views views = bridge.Views;

    public void Bind()
    {
        if (game.Editions.Engine < 2)
        {
            return;
        }

        bridge.Ask("facts", call => Facts(call.Text(0), call.Text(1)));
        bridge.Ask("listedChildren", call => Listed(views[call[0]]));
        bridge.Ask("solidAt", call => views[SolidAt(views[call[0]])]);
        bridge.Ask("souls", _ => Souls());
        bridge.Ask("commandSlot", call => MemberAt(call).Command.Slot + 1);
        bridge.Do("excuse", call => MemberAt(call).Command = new() { Kind = CommandKind.Help });
        bridge.Ask("trackCount", _ => tracks.Count);
        bridge.Do("playTrack", PlayTrack);
        bridge.Do("shapeTrack", ShapeTrack);
        bridge.Ask("trackPosition", TrackPosition);
        bridge.Do("graze", call => bridge.Kinds.Soul.Graze(views[call[0]], views[call[1]]));
        bridge.Do("stretchAnimation", call => views[call[0]].Sprite.Stretch(call.Number(1)));
    }

    private LuaValue Facts(string table, string id)
    {
        var rows = StandIns.Rows(table, game.Editions.Engine)[id];
        return bridge.List(rows.Select(row => bridge.List(row.Skip(1).Select(bridge.String))));
    }

    // A child that was removed stays in its parent's list until the parent next walks it.
    private LuaValue Listed(StageObject parent)
    {
        var links = game.Stage.Tree.Links;
        var children = bridge.Lua.NewTable();
        var count = 0;
        for (var at = parent.Node.FirstChild; !at.IsNone; at = links[at].Next)
        {
            var table = views[game.Stage[links[at].Child]];
            if (links[at].State != LinkState.Moved && !table.IsNil)
            {
                bridge.Lua.RawSet(children, ++count, table);
            }
        }

        return children;
    }

    private StageObject SolidAt(StageObject other)
    {
        var dodging = game.Battle.Dodging;
        if (dodging.Arena.IsOnStage && dodging.Arena.CollidesWith(other))
        {
            return dodging.Arena;
        }

        var solids = dodging.SolidData.Pool;
        foreach (var handle in solids)
        {
            var solid = game.Stage[solids[handle].Object];
            if (solid.IsOnStage && solid != other && solid.CollidesWith(other))
            {
                return solid;
            }
        }

        return game.Stage[default];
    }

    private LuaValue Souls()
    {
        var souls = bridge.Lua.NewTable();
        var count = 0;
        foreach (var soul in game.Battle.Dodging.Souls)
        {
            if (soul.IsOnStage && !views[soul].IsNil)
            {
                bridge.Lua.RawSet(souls, ++count, views[soul]);
            }
        }

        return souls;
    }

    private ref Member MemberAt(LuaCall call)
    {
        var index = call.Integer(0) - 1;
        if (index < 0 || index >= game.Party.Count)
        {
            throw call.Error(0, "a place in the party expected");
        }

        return ref game.Party[index];
    }

    private Music TrackAt(LuaCall call) => tracks[Math.Clamp(call.Integer(0) - 1, 0, tracks.Count - 1)];

    private void PlayTrack(LuaCall call)
    {
        var track = TrackAt(call);
        track.Stop();
        if (call[1].IsTruthy)
        {
            track.Play(call.Text(1));
        }
    }

    private void ShapeTrack(LuaCall call)
    {
        var track = TrackAt(call);
        track.Volume = call.Real(1);
        track.Pitch = call.Real(2);
        track.IsPaused = call[3].IsTruthy;
        track.Loops = call[4].IsTruthy;
    }

    private LuaValue TrackPosition(LuaCall call)
    {
        var track = TrackAt(call);
        track.Position = call.Number(1, track.Position.Value);
        return track.Position.Value;
    }
}
