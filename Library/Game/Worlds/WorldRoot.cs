using Reprise.Core;
using Reprise.Game.Maps;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Worlds;

/// <summary>The kind of the overworld's root. It answers for what is on the map, so that a mod's scripts can answer in its place.</summary>
internal class WorldRoot(Rpg game, string name) : Behaviour(game, name)
{
    /// <summary>Whether a cutscene is playing that the game's own player of cutscenes doesn't know of.</summary>
    public virtual bool HasCutscene => false;

    /// <summary>Whether such a cutscene, or a menu of the scripts' own, has the player's attention. It must run no script.</summary>
    public virtual bool IsBusy => false;

    /// <summary>Whether the player may look at things and open the menu.</summary>
    public virtual bool IsPlayerFree => World.IsPlayerFree;

    /// <summary>Whether <see cref="Meets"/> may differ from a plain overlap, so that it must be asked of each wall too.</summary>
    public virtual bool HasColliderModes => false;

    protected World World => Game.World;

    public override void Update(StageObject self)
    {
        World.BeginUpdate();
        base.Update(self);
        Game.Walking.SmoothCamera();
        World.Camera.Update();
        World.EndUpdate();
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        canvas.Fill(default, self.Size, World.Map?.Background ?? default);
        base.Draw(self, canvas);
    }

    public virtual bool IsSolid(StageObject child) => child.Behaviour is MapEvent && World.EventData[child].IsSolid;

    public virtual bool Senses(StageObject child) => child.Behaviour is MapEvent && !IsSolid(child);

    /// <summary>Whether a child meets a character's collider, or else a box in that character's space.</summary>
    public virtual bool Meets(StageObject child, StageObject who, Collider? reach = null) =>
        child.CollidesWith(Contacts.Inset(reach ?? who.Collider), who.ScreenTransform);

    public virtual void Touch(StageObject child, StageObject who, Contact contact)
    {
        if (who == World.Player || Game.Walking.IsLoose(who))
        {
            ((MapEvent)child.Behaviour).Touch(child, contact);
        }
    }

    public virtual bool Interact(StageObject child) => child.Behaviour is MapEvent kind && kind.OnInteract(child);

    /// <summary>Opens the menu, if that is allowed.</summary>
    public virtual bool OpenMenu()
    {
        World.Menu.Open();
        return true;
    }

    /// <summary>Makes the object for a layer of tiles or a picture, or for one shape of a collision layer.</summary>
    public virtual StageObject CreatePart(Behaviour kind, int layer, int shape) => kind.Create();

    public virtual void AddEvent(int layer, int index)
    {
        var (map, flags) = (World.Map!, Game.Flags);
        var data = map.Layers[layer].Objects[index];
        var (condition, wanted) = (data.Properties.Text("flagcheck"), data.Properties.Number("flagvalue"));
        if (condition is not null && flags[condition.TrimStart('!')] is var value && (wanted is null ? value != 0 : value == wanted) == condition.StartsWith('!'))
        {
            return;
        }

        if ((Game.Behaviours.Find(MapEvent.IdOf(data.Kind)) ?? (data.Tile == 0 ? null : Game.BuiltInEvents.Prop)) is MapEvent kind)
        {
            kind.Place(layer, index);
        }
        else
        {
            Game.Emit(new(CueKind.Warning, $"{map.Location}: object {data.Id} is a \"{data.Kind}\", and there is no such kind of event"));
        }
    }

    /// <summary>Runs while the screen is dark between two maps.</summary>
    public virtual void OnDark() => World.Arrive();

    /// <summary>Runs once a battle or a shop is over.</summary>
    public virtual void OnReturn() => World.PlayMusic();
}
