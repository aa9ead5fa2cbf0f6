#include "core/solve/peers.h"

namespace barylab::peers {

namespace {

struct Group {
  int rank = 0;
  int count = 1;
  Reducer reducer;
  bool stopAgreed = false;
} group;

}  // namespace

void join(int rank, int count, Reducer reducer) {
  group = {rank, count, std::move(reducer)};
}

int rank() {
  return group.rank;
}

int count() {
  return group.count;
}

void add(std::span<double> values) {
  if (group.count > 1) group.reducer(values, Reduction::Sum);
}

void takeMax(std::span<double> values) {
  if (group.count > 1) group.reducer(values, Reduction::Max);
}

double total(double value) {
  add({&value, 1});
  return value;
}

double largest(double value) {
  takeMax({&value, 1});
  return value;
}

void voteOnStopping(bool wish) {
  if (group.count > 1) group.stopAgreed = largest(wish ? 1 : 0) > 0;
}

bool stopAgreed() {
  return group.stopAgreed;
}

}  // namespace barylab::peers
