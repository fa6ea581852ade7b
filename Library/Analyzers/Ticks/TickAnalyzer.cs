using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Reprise.Analyzers.Ticks;

/// <summary>Warns of what would desync, in the code that a tick can reach. Drawing and host code are left alone.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TickAnalyzer : DiagnosticAnalyzer
{
    private const string WriteCure = "Move it to a State.Cell, or to a behaviour's AddData. If only drawing reads it, write it under \"if (IsPresenting)\"";

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        ImmutableArray.Create(Rules.InexactMaths, Rules.Clock, Rules.Randomness, Rules.Hash, Rules.Order, Rules.Write, Rules.EarlyRead);

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze);
        context.RegisterCompilationStartAction(start =>
        {
            var project = new Project();
            start.RegisterSymbolAction(project.AddType, SymbolKind.NamedType);
            start.RegisterOperationBlockAction(project.AddCode);
            start.RegisterCompilationEndAction(project.Report);
        });
    }

    // What one compilation has shown so far. Only at its end is it known what a tick can reach.
    private sealed class Project
    {
        private readonly CallGraph graph = new();
        private readonly OutsideWrites writes = new();
        private readonly EarlyReads earlyReads = new();
        private readonly List<(Location Location, Node Place, Hazard Hazard)> hazards = [];

        public void AddType(SymbolAnalysisContext context)
        {
            lock (graph)
            {
                graph.Add((INamedTypeSymbol)context.Symbol);
            }
        }

        public void AddCode(OperationBlockAnalysisContext context)
        {
            var member = context.OwningSymbol;
            foreach (var block in context.OperationBlocks.Where(block => block is not IAttributeOperation))
            {
                // A library of rules has no Tick of its own, so .editorconfig can say that its files run in one.
                var options = context.Options.AnalyzerConfigOptionsProvider.GetOptions(block.Syntax.SyntaxTree);
                var isMarked = options.TryGetValue("reprise_runs_in_tick", out var text) && bool.TryParse(text, out var value) && value;
                lock (graph)
                {
                    if (isMarked && member is IMethodSymbol { MethodKind: not (MethodKind.Constructor or MethodKind.StaticConstructor) })
                    {
                        graph.AddEntry(new(member));
                    }

                    foreach (var operation in OutsideDrawing(block))
                    {
                        Add(operation, Node.Of(operation, member));
                    }
                }
            }
        }

        public void Report(CompilationAnalysisContext context)
        {
            var inTicks = graph.ReachFromTicks();
            var atStartUp = graph.ReachFromInitializers(inTicks.Keys);
            foreach (var (location, place, hazard) in hazards)
            {
                string? route = null;
                if (inTicks.TryGetValue(place, out var entry))
                {
                    route = $"{EntryName(entry)} reaches it";
                }
                else if (!hazard.IsSafeAtStartUp && atStartUp.TryGetValue(place, out var variable))
                {
                    route = $"a tick reads it through {variable.Symbol.ShortName()}";
                }

                if (route is not null)
                {
                    context.ReportDiagnostic(Diagnostic.Create(hazard.Rule, location, hazard.Name, route, hazard.Cure));
                }
            }

            foreach (var (location, place, variable) in writes.MadeBy(inTicks))
            {
                var route = $"{EntryName(inTicks[place])} changes it";
                context.ReportDiagnostic(Diagnostic.Create(Rules.Write, location, variable.ShortName(), route, WriteCure));
            }

            foreach (var diagnostic in earlyReads.Find(graph))
            {
                context.ReportDiagnostic(diagnostic);
            }
        }

        private static string EntryName(Node entry) =>
            entry.Symbol is IMethodSymbol ? entry.Symbol.ShortName() : $"a callback in {entry.Symbol.ContainingType.Name}";

        // It keeps its own stack, since generated code can nest deeper than a thread's would allow.
        private static IEnumerable<IOperation> OutsideDrawing(IOperation root)
        {
            var waiting = new Stack<IOperation>([root]);
            while (waiting.Count > 0)
            {
                var operation = waiting.Pop();
                if (operation is INameOfOperation || Engine.IsOnlyPresented(operation))
                {
                    continue;
                }

                yield return operation;
                var isDrawing = false;
                foreach (var child in operation.ChildOperations)
                {
                    if (!isDrawing || child is ILocalFunctionOperation)
                    {
                        waiting.Push(child);
                    }

                    isDrawing |= operation is IBlockOperation && Engine.ReturnsUnlessPresented(child);
                }
            }
        }

        private void Add(IOperation operation, Node place)
        {
            graph.Add(operation, place);
            writes.Add(operation, place);
            earlyReads.Add(operation, place);
            if (Hazards.Find(operation) is { } hazard)
            {
                hazards.Add((operation.Syntax.GetLocation(), place, hazard));
            }
        }
    }
}
