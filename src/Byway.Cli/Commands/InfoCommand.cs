using Byway.Formats;

namespace Byway.Cli;

internal sealed class InfoCommand : BywayCommand
{
    private readonly NetworkArguments _network = new();

    public InfoCommand()
        : base("info", "What was read from the file?", ".json")
    {
        _network.AddTo(this);
        AddCommonOptions();
    }

    protected override Report Run(Invocation invocation) => new InfoReport(_network.Load(invocation));

    private sealed class InfoReport(Network network) : Report
    {
        public override void WriteText(Page page) =>
            page.Line($"{network.Format}: {Words.Count(network.NodeCount, "node")}, {Words.Count(network.EdgeCount, network.IsDirected ? "directed edge" : "undirected edge")}.");

        public override void WriteJson(JsonOutput json) =>
            json.Field("format", network.Format).Field("directed", network.IsDirected).Field("nodes", network.NodeCount).Field("edges", network.EdgeCount);
    }
}
