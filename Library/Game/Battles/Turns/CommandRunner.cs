using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>
/// Carries out the commands other than blows, one at a time: acts first, and then the rest in the party's order.
/// </summary>
internal sealed class CommandRunner(Rpg game)
{
    /// <summary>Starts the next command once the dialogue has closed, and says whether none is left.</summary>
    public bool Update()
    {
        if (game.Dialogue.IsOpen)
        {
            return false;
        }

        var next = game.Battle.Enemies.Count == 0 ? null : Next(CommandKind.Act, CommandKind.Act) ?? Next(CommandKind.Magic, CommandKind.Spare);
        if (next is { } member)
        {
            Perform(member);
        }

        return next is null;
    }

    /// <summary>The enemy that a command names or, if that has gone, the first that is left.</summary>
    public static StageObject EnemyFor(Rpg game, in Command command)
    {
        var enemies = game.Battle.Enemies;
        return enemies.Count == 0 ? default : enemies[Math.Max(0, enemies.IndexOf(game.Stage[command.Target]))];
    }

    private int? Next(CommandKind first, CommandKind last)
    {
        for (var i = 0; i < game.Party.Count; i++)
        {
            if (game.Party[i].Command is { IsDone: false } command && command.Kind >= first && command.Kind <= last)
            {
                return i;
            }
        }

        return null;
    }

    private void Perform(int member)
    {
        game.Party[member].Command.IsDone = true;
        var command = game.Party[member].Command;
        var hero = game.Party.ObjectAt(member);
        var enemy = EnemyFor(game, command);
        game.Party.HeroAt(member).SetPose(hero, Pose.Act);
        if (command.Kind == CommandKind.Spare)
        {
            ((Enemy)enemy.Behaviour).OnMercy(enemy, hero);
            return;
        }

        // An act belongs to its enemy, so it can't move on to another. What can no longer be done costs nothing.
        var isLost = command.Kind == CommandKind.Act && enemy.Handle != command.Target;
        if (isLost || command.Options(game, member).FirstOrDefault(option => option.Id == command.Ability) is not { } ability)
        {
            game.Battle.Tension -= command.TensionChange;
            return;
        }

        if (command.Kind == CommandKind.Item)
        {
            game.Party.Take(ability);
        }
        else if (command.Kind == CommandKind.Magic)
        {
            game.PlaySound("spell");
        }

        ability.Effect(hero, ability.Target == TargetKind.Enemy ? enemy : game.Stage[command.Target]);
    }
}
