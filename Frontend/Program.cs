using Reprise.Frontend.Commands;

return CommandLine.Run(args);
