using Reprise.Native;
using Reprise.Replays.Commands;

// It runs in the checkout's root, where the sample mods are.
switch (args)
{
    case ["record", var folder]:
        Recorder.RecordAll(folder);
        Matches.PlayAll(folder);
        return 0;
    case [var name, .. var command] when Games.All.FirstOrDefault(game => game.Name == name) is { } game:
        return QaCommands.Run(command, game.Create);
    default:
        Console.Error.WriteLine("Give \"record FOLDER\", or a game's name and a QA command.");
        return 2;
}
