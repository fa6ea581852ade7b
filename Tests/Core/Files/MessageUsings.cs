global using static Reprise.Core.Files.Messages;
