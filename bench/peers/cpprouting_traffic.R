# cppRouting's Algorithm B: cpprouting_traffic.R LINKS.csv TRIPS.csv GAP... It prints a line of JSON for each gap.
suppressMessages(library(cppRouting))
RcppParallel::setThreadOptions(numThreads = 1)
arguments <- commandArgs(trailingOnly = TRUE)

links <- read.csv(arguments[1])
trips <- read.csv(arguments[2])
graph <- makegraph(links[c("from", "to", "cost")], capacity = links$capacity, alpha = links$b, beta = links$power)
for (gap in as.numeric(arguments[-(1:2)])) {
  seconds <- system.time(
    found <- assign_traffic(graph, trips$from, trips$to, trips$demand,
      algorithm = "dial", max_gap = gap, aon_method = "d", verbose = FALSE
    )
  )[["elapsed"]]
  total <- sum(found$data$flow * found$data$cost)
  cat(sprintf('{"ms":%.1f,"gap":%g,"total_cost":%.4f}\n', 1000 * seconds, found$gap, total))
}
