// The robust route in a network file: dotnet run NETWORK FROM TO
using Byway;
using Byway.Formats;

var network = Network.Load(args[0]);
var robust = RobustRoutes.Between(network.Graph, network.FindNode(args[1]), network.FindNode(args[2]));

Console.WriteLine(robust.Route is { } route
    ? $"{route.Edges.Length} edges, length {route.Length}, worst case {robust.WorstCase}"
    : "No route");
