// Moves particles one time step under gravity, and bounces them off the floor at z = 0.
struct World {
  float3 gravity;
  bool hasFloor;
  double seconds;
  int count;
};

__global__ void particles(float4* positions, float4* velocities, World world) {
  const int i = blockIdx.x * blockDim.x + threadIdx.x;
  if (i >= world.count) return;
  const float dt = (float)world.seconds;
  float4 p = positions[i];
  float4 v = velocities[i];
  v.x += world.gravity.x * dt;
  v.y += world.gravity.y * dt;
  v.z += world.gravity.z * dt;
  p.x += v.x * dt;
  p.y += v.y * dt;
  p.z += v.z * dt;
  if (world.hasFloor && p.z < 0.0f) {
    p.z = -p.z;
    v.z = -v.z;
  }
  positions[i] = p;
  velocities[i] = v;
}
