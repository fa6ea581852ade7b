using System.CommandLine;

return new RootCommand("Reprise: an RPG in which any frame can be saved, rewound and replayed.").Parse(args).Invoke();
