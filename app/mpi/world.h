#pragma once

#include <mpi.h>

#include <functional>

namespace barylab::app {

/// A failure that every rank knows of, and that rank 0 has reported.
struct JointFailure {
  int status;
};

/// The ranks of one run, as the solvers' peers.
class World {
 public:
  World(int& argc, char**& argv);
  ~World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;

  int rank() const;
  int size() const;

  /// Goes on with the first `count` ranks alone. Returns whether this is one of them.
  bool keep(int count);

  /// Runs `work`, which must not wait for other ranks. If it throws on any, all throw JointFailure.
  void together(const std::function<void()>& work) const;

  /// What this rank has put into reductions.
  double bytesSent() const { return bytes_; }

 private:
  void introduce();

  MPI_Comm ranks_ = MPI_COMM_WORLD;
  double bytes_ = 0;
};

}  // namespace barylab::app
