class VehiclesController < ApplicationController
  private

  def records
    Vehicle.all
  end

  def record_params
    params.require(:vehicle).permit(:type, :name, :doors)
  end

  def json_of(record)
    record.as_json(methods: params[:plain] ? [] : :type)
  end
end
