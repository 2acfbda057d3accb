namespace Byway.Questions;

/// <summary>The page of <c>loads</c>: links coloured by utilisation, and where failures send the traffic.</summary>
internal sealed class LoadsScene(Scene scene, LoadStudy study)
{
    private const string Now = "Utilisation now";
    private const string AtWorst = "Utilisation at worst";

    /// <summary>However large the network is, so many failures of each table have their traffic drawn.</summary>
    private const int LeastUnfolded = 10;

    private readonly LoadsWording _words = new(study, scene.Trip.Names);
    private readonly Dictionary<int, Drawing> _drawings = [];
    private readonly bool _canCutOff = study.CanCutOff;

    private DisplayNames Names => scene.Trip.Names;

    private LinkLoads Loads => study.Loads;

    /// <summary>A zone connector's capacity means nothing, so it is not drawn.</summary>
    private IEnumerable<int> Roads => study.Edges.Where(edge => !scene.Trip.IsConnector(edge));

    public void Describe()
    {
        List<string> sentences = [.. _words.Headlines()];
        scene.Title = study.Flows is null ? "Link loads" : "Link loads with congestion";
        scene.StartsChosen = false;
        scene.Answer = sentences[^1];
        foreach (string remark in sentences.SkipLast(1).Concat(_words.Remarks()))
            scene.Remarks.Add(remark);
        scene.Notes.Add(
            study.Flows is null
                ? "Each node splits its traffic equally among the shortest ways on. The busier direction counts."
                : "No trip has a cheaper route than its own. Utilisation is flow over capacity, the busier way."
        );
        scene.Figures.Add(("Fullest link now", Amounts.Percent(Loads.MaxUtilisation)));
        if (Loads.Failures.Count > 0)
        {
            scene.Figures.Add(("After the worst failure", Amounts.Percent(study.WorstUtilisation)));
            scene.Figures.Add(
                ("Failures that cut off", $"{Loads.Failures.Count(each => study.CutOffOthers(each) > 0):N0}")
            );
            scene.Legend["closure"] = "Failure";
            scene.Legend["relieved"] = "Relieved";
        }

        // Routing the demand again takes a search for each destination, and an equilibrium many.
        int destinations = study.Demands.DistinctBy(demand => demand.To).Count();
        scene.MaxUnfolded = Math.Max(
            3 * LeastUnfolded,
            (study.Flows is null ? 10 : 1) * scene.MaxUnfolded / Math.Max(10, destinations)
        );
        Shade(Now, link => link.Utilisation);
        if (Loads.Failures.Count > 0)
            Shade(AtWorst, link => link.WorstUtilisation);
        AddFailures("Failures", "Fullest link then", failure => failure.MaxUtilisation, least: double.MinValue);
        AddLinks();
        AddFailures("Cut off", "Demand cut off", failure => study.CutOffOthers(failure).ToDouble(), least: 0);
    }

    private void Shade(string name, Func<LinkLoad, double> utilisation)
    {
        var values = Roads.Select(edge => (Part.Edge(edge), 100 * utilisation(Loads.Links[edge]))).ToList();
        scene.Shadings.Add(Utilisation.Shading(name, values, most: 100 * study.WorstUtilisation));
    }

    private void AddFailures(string title, string measure, Func<FailureLoad, double> figure, double least)
    {
        SceneColumn[] columns =
        [
            SceneColumn.Rank,
            SceneColumn.Text("If this fails"),
            SceneColumn.Note("Fullest"),
            SceneColumn.Figure("Fullest link then", "%"),
            SceneColumn.Figure("Demand cut off"),
        ];
        var table = new SceneTable(title, columns)
        {
            Measure = measure,
            Shading = Now,
            Hint = "Choose a failure, in the table or on the map, to see where its traffic goes.",
        };
        SceneRow Row(int index, int position)
        {
            var failure = Loads.Failures[index];
            string? busiest = failure.Busiest is { } edge ? Names.Edge(edge) : null;
            Cell[] cells =
            [
                position + 1,
                _words.Name(failure),
                busiest,
                100 * failure.MaxUtilisation,
                Cell.If(_canCutOff, study.CutOffOthers(failure)),
            ];
            string load = busiest is null
                ? "no link carries traffic"
                : $"the fullest link is {busiest}, at {Amounts.Percent(failure.MaxUtilisation)}";
            return About(index, cells, $"If {_words.Name(failure)} fails, {load}.") with
            {
                Keys = Names.Ids(study.Options.Failing, failure.Failed),
            };
        }

        double Figure(int index) => figure(Loads.Failures[index]);
        var listed = Enumerable
            .Range(0, Loads.Failures.Count)
            .Where(index => !Loads.Failures[index].IsLeft && Figure(index) > least)
            .ToList();
        scene.Add(table, listed.OrderByDescending(Figure).Take(Scene.MaxRows).Select(Row), listed.Count);
    }

    private void AddLinks()
    {
        SceneColumn[] columns =
        [
            SceneColumn.Rank,
            SceneColumn.Text("Link"),
            SceneColumn.Note("Worst failure"),
            SceneColumn.Figure("Load"),
            SceneColumn.Figure("Now", "%"),
            SceneColumn.Figure("At worst", "%"),
        ];
        var table = new SceneTable("Links", columns)
        {
            Measure = Loads.Failures.Count > 0 ? "At worst" : "Now",
            Shading = Loads.Failures.Count > 0 ? AtWorst : Now,
            Hint =
                Loads.Failures.Count > 0
                    ? "Choose a link, in the table or on the map, to see the failure that fills it most."
                    : "Choose a link, in the table or on the map.",
        };
        var fullestFirst = study.Edges.OrderByDescending(edge => Loads.Links[edge].WorstUtilisation);
        scene.Add(table, fullestFirst.Select(LinkRow), Loads.Links.Count);
    }

    private SceneRow LinkRow(int edge, int position)
    {
        var link = Loads.Links[edge];
        string? cause = link.WorstFailure is { } worst ? _words.Name(Loads.Failures[worst]) : null;
        Cell[] cells =
        [
            position + 1,
            Names.Edge(edge),
            cause,
            link.Load,
            100 * link.Utilisation,
            Cell.If(Loads.Failures.Count > 0, 100 * link.WorstUtilisation),
        ];
        string caption = $"Link {Names.Edge(edge)} is {Amounts.Percent(link.Utilisation)} full";
        var row = link.WorstFailure is { } index
            ? About(index, cells, $"{caption}, and {Amounts.Percent(link.WorstUtilisation)} if {cause} fails.")
            : new SceneRow(cells, $"{caption}.");
        return row with { Place = [Part.Edge(edge)], Keys = [Names.Network.EdgeId(edge)] };
    }

    /// <summary>A row that shows what a failure does.</summary>
    private SceneRow About(int index, Cell[] cells, string caption)
    {
        var failure = Loads.Failures[index];
        string cut =
            study.CutOffOthers(failure) > 0
                ? $" That cuts off a demand of {Amounts.Grouped(study.CutOffOthers(failure).ToDouble())}."
                : "";
        return new SceneRow(cells, caption + cut)
        {
            Closed = [.. failure.Failed.Select(part => new Part(study.Options.Failing, part))],
            Unfold = () =>
                _drawings.TryGetValue(index, out var known)
                    ? known with
                    {
                        IsFree = true,
                    }
                    : _drawings[index] = Rerouted(failure),
        };
    }

    private Drawing Rerouted(FailureLoad failure)
    {
        var closed = scene.Trip.Options;
        var options = new QueryOptions(closed)
        {
            ClosedEdges = study.IsOfNodes ? closed.ClosedEdges : [.. closed.ClosedEdges, .. failure.Failed],
            ClosedNodes = study.IsOfNodes ? [.. closed.ClosedNodes, .. failure.Failed] : closed.ClosedNodes,
        };
        double[] after = [.. study.UtilisationsUnder(options)];
        var open = study.IsOfNodes ? Roads : Roads.Except(failure.Failed);
        return Utilisation.Drawing(
            Names,
            open.Select(edge => new Change(edge, 100 * Loads.Links[edge].Utilisation, 100 * after[edge]))
        );
    }
}
