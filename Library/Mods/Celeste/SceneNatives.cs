using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Maps;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;
using Reprise.Lua;
using Reprise.Mods.Kristal;

namespace Reprise.Mods.Celeste;

/// <summary>What our scripts for Lua cutscenes ask of the engine. Objects and routines go to and fro as their handles.</summary>
internal sealed class SceneNatives(SceneHost host, LuaState lua, LuaValue table, Interop interop, Func<Dialog> dialog,
    Cutscene alongside)
{
    private readonly Rpg game = host.Game;
    private readonly World world = host.Game.World;

    public void Bind()
    {
        BindStory();
        BindEntities();
        BindCamera();
        BindCSharp();
    }

    private static LuaValue HandleOf(StageObject self) => self.IsOnStage ? Arguments.Pack(self.Handle) : LuaValue.Nil;

    private void Bind(string name, LuaFunction function) => lua.Set(table, name, lua.Function(name, function));

    private void Ask(string name, Func<LuaCall, LuaValue> question) => Bind(name, call => call.Return(question(call)));

    private void Do(string name, Action<LuaCall> action) => Bind(name, call =>
    {
        try
        {
            action(call);
            return 0;
        }
        catch (SimulationException error) when (error is not LuaException)
        {
            // This gives the message the script's file and line.
            throw new LuaException(error.Message, error);
        }
    });

    private StageObject Entity(LuaCall call) => game.Stage[Arguments.Unpack(call[0])] is { Exists: true } self ? self : throw new LuaException("this entity has been removed");

    private Character Character(LuaCall call) => Entity(call) is { Behaviour: CharacterEvent } self ? self.Character : throw new LuaException("this entity is no character");

    private void Warn(string message) => game.Emit(new(CueKind.Warning, message));

    private string ActorOrDouble(string name)
    {
        if (host.HasActor(name))
        {
            return name;
        }

        Warn($"there is no actor called \"{name}\", so the player's stands in");
        return world.Player.IsOnStage ? host.PlayersActor : name;
    }

    private IReadOnlyList<Line> Lines(string key)
    {
        var lines = dialog().Find(key, Warn);
        if (lines is null)
        {
            Warn($"{Dialog.Path}: there is no key called \"{key}\"");
        }

        return lines ?? [new(Game.Text.Markup.Escape(key), null, null)];
    }

    private void BindStory()
    {
        Ask("load", call => lua.LoadFile(call.Text(0), call[1]));
        var withStory = Scripting.StoryBindings.BindGuest(host.Game, lua);
        Ask("environment", _ => withStory(lua.NewEnvironment()));
        Ask("flag", call => host.GetFlag(call.Text(0)));
        Do("setFlag", call => host.SetFlag(call.Text(0), call[1].IsNumber ? call.Integer(1) : call[1].IsTruthy ? 1 : 0, !call[1].IsNumber));
        Do("say", call => Lines(call.Text(0)).ToList().ForEach(host.Say));
        Ask("isSaying", _ => game.Dialogue.IsOpen);
        Ask("answer", _ => game.Dialogue.Answer + 1);
        Ask("room", _ => lua.NewString(host.Room));
        Do("goTo", call => host.GoTo(call.Text(0), call.Text(1)));
        Ask("isLeaving", _ => world.Phase == WorldPhase.Leaving);
        Do("lock", call => world.IsLocked = call[0].IsTruthy);
        Do("sound", call => host.PlaySound(call.Text(0)));
        Do("music", call => game.Music.Play(call.Text(0)));
        Do("rumble", call => game.Emit(new(CueKind.Rumble) { Volume = call.Real(0) }));
        Bind("marker", call => world.Map?.Find(LayerRole.Markers, call.Text(0)) is { } marker ? call.Return(marker.Centre) : 0);
        Do("ask", call =>
        {
            var answers = new string[call.Count];
            for (var i = 0; i < answers.Length; i++)
            {
                answers[i] = string.Join(' ', Lines(call.Text(i)).Select(line => line.Markup));
            }

            game.Dialogue.Ask("", answers);
        });
        Ask("run", call => Arguments.Pack(game.Cutscenes.Run(call[0].IsNil ? alongside : game.Cutscenes.All[call.Text(0)], game.Stage[Arguments.Unpack(call[1])])));
        Ask("isRunning", call => game.Cutscenes.IsRunning(Arguments.Unpack(call[0])));
        Do("cancel", call => game.Cutscenes.Cancel(Arguments.Unpack(call[0])));
    }

    private void BindEntities()
    {
        Ask("player", _ => HandleOf(world.Player));
        Ask("exists", call => game.Stage[Arguments.Unpack(call[0])].IsOnStage);
        Ask("spawn", call =>
            HandleOf(host.Spawn(call[3].IsTruthy ? ActorOrDouble(call.Text(0)) : call.Text(0), call.Point(1))));
        Do("remove", call => game.Stage[Arguments.Unpack(call[0])].Remove());
        Bind("position", call => call.Return(Entity(call).Position = call.Count > 1 ? call.Point(1) : Entity(call).Position));
        Bind("scale", call => call.Return(Entity(call).Scale = call.Count > 1 ? call.Point(1) : Entity(call).Scale));
        Bind("centre", call => call.Return(Entity(call).Centre));
        Bind("size", call => call.Return(Entity(call).Size));
        Ask("visible", call => (Entity(call) with { IsVisible = call.Count > 1 ? call[1].IsTruthy : Entity(call).IsVisible }).IsVisible);
        Ask("facing", call => lua.NewString((Character(call).Facing = call.Count > 1 ? call.Enum<Facing>(1) : Character(call).Facing).ToString()));
        Do("pose", call => host.Pose(Character(call).Object, call[1].IsNil ? null : call.Text(1)));
        Do("walk", call => Character(call).WalkTo(call.Point(1), call.Real(3), keepsFacing: call[4].IsTruthy));
        Do("jump", call => Character(call).JumpTo(Entity(call).Position, call.Real(1), call.Real(2)));
        Ask("isMoving", call => game.Stage[Arguments.Unpack(call[0])].IsOnStage && Character(call).IsMoving);
        Do("halt", call => (game.Stage[Arguments.Unpack(call[0])] is { Exists: true } self ? self : (StageObject?)null)?.StopSliding());
        Bind("entities", call =>
        {
            var name = call.Text(0);
            return call.Return([.. world.Inhabitants().Where(each => host.IsCalled(each, name)).Select(HandleOf)]);
        });
    }

    private void BindCamera()
    {
        var camera = world.Camera;
        Bind("cameraOffset", call => call.Return(camera.Offset = call.Count > 0 ? call.Point(0) : camera.Offset));
        Do("zoomTo", call => camera.ZoomTo(call.Real(0), call.Real(1), call[2].IsNil ? null : call.Point(2)));
        Do("stopZoom", _ => camera.Now.Zooming = default);
        Ask("zoom", _ => (double)camera.Zoom);
        Ask("isZooming", _ => camera.IsZooming);
        Do("shake", call => (world.Root.Exists ? camera : null)?.Shake(new(4, 4), 4 / Fixed.Max(1, call.Real(0) * 30)));
    }

    private void BindCSharp()
    {
        Ask("findType", call => call[0].IsNumber ? interop.Find(Entity(call)) : interop.Find(call.Text(0)));
        Ask("isMethod", call => interop.IsMethod(call.Integer(0), call.Text(1), call[2].IsTruthy) is { } isMethod ? isMethod : LuaValue.Nil);
        Ask("use", call => interop.Use(call.Integer(0), call.Text(1), game.Stage[Arguments.Unpack(call[2])], call, first: 3));
    }
}
