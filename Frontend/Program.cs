using Reprise.Frontend.Commands;

return CommandLine.Run(
    args,
    new PlayCommand { new ViewCommand(), new RenderCommand(), new CheckCommand(), LuaCommand.Create(), new HostCommand(), GuestCommand.Join(), GuestCommand.Spectate() },
    command => new ModOptions(command));
